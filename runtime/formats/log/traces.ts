/** Which lines carry on the record before them. */
import { isWarningOrWorse } from './levels.ts';
import { type Layout, type Level, plainRecord } from './record.ts';

/** How far a record has got. It settles what the next line must look like to be a part of it. */
export type Stage =
  /** A line that fits no layout. */
  | 'plain'
  /** A line that a logger wrote, or indented lines under one. */
  | 'logged'
  /** A whole record on one line, as in JSON. */
  | 'structured'
  /** An exception's name, or the frames of Java or Node. */
  | 'frames'
  /** Python's frames, which end with the exception. */
  | 'traceback'
  | 'raised'
  | 'chained'
  | 'goroutine';

const JAVA = /^(?:[a-z]\w*\.){2,20}[A-Z][\w$]*(?:Exception|Error|Throwable)[\w$]*(?::|$)/;
const NODE = /^(?:Uncaught )?(?:[A-Z]\w{0,60})?(?:Error|Exception)(?: \[\w+\])?:(?: |$)/;
const PYTHON = /^(?:Traceback|Stack) \(most recent call last\):/;
const UNCAUGHT = /^Exception in thread /;
const PANIC = /^(?:panic|fatal error): /;
const GOROUTINE = /^goroutine \d+ [^[]{0,60}\[.*\]:$/;

const FRAME = /^\s+(?:at \S+(?:[.(:]| .*[(:])|File "|\.\.\. \d+ )/;
const CAUSE = /^(?:Caused by: |Suppressed: |[}\]]$)/;
const CHAIN =
  /^(?:During handling of the above exception|The above exception was the direct cause)/;
const RAISED = /^[A-Za-z_][\w.<>]*(?::|$)/;
const GO_CALL =
  /^(?:[^\s(]+(?:\(\*?[^\s()]+\)[^\s(]+)?\(.*\)$|created by |\[signal |\.\.\.|exit status \d)/;

const OPENING = new RegExp(
  [JAVA, NODE, PYTHON, UNCAUGHT, PANIC].map((each) => each.source).join('|'),
);

/** A trace that no logger announced is a record of its own, and a grave one. */
export const trace: Layout = {
  opens: /[A-Za-z]/,
  level: (line) => (OPENING.test(line) ? (PANIC.test(line) ? 'fatal' : 'error') : undefined),
  read: (line) => plainRecord(line, PANIC.test(line) ? 'fatal' : 'error'),
};

/** The stage of a record that starts with a line of the `trace` layout. */
export function stageOfTrace(line: string): Stage {
  if (PYTHON.test(line)) return 'traceback';
  if (PANIC.test(line)) return 'goroutine';
  return UNCAUGHT.test(line) && line.endsWith(':') ? 'chained' : 'frames';
}

/**
 * The stage after a line of the `trace` layout, if it belongs to the record. An uncaught exception
 * has nothing to do with the `INFO` line that happened to come before it.
 */
export function afterHeading(stage: Stage, level: Level, line: string): Stage | undefined {
  if (PYTHON.test(line) && stage === 'chained') return 'traceback';
  if (stage === 'traceback' && RAISED.test(line)) return 'raised';
  if (stage !== 'logged' || UNCAUGHT.test(line) || PANIC.test(line)) return undefined;
  const isAnnounced = level === null || isWarningOrWorse(level) || JAVA.test(line);
  return isAnnounced ? stageOfTrace(line) : undefined;
}

/** The stage after a line that fits no layout, if it belongs to the record. */
export function afterPlain(stage: Stage, line: string, followsBlank: boolean): Stage | undefined {
  const first = line.charCodeAt(0);
  if (first === 0x20 || first === 0x09) return afterIndented(stage, line, followsBlank);
  if (first === 0x67 && GOROUTINE.test(line)) return 'goroutine';
  switch (stage) {
    case 'frames':
      return CAUSE.test(line) ? stage : undefined;
    case 'traceback':
      return RAISED.test(line) ? 'raised' : undefined;
    case 'raised':
      return CHAIN.test(line) ? 'chained' : undefined;
    case 'goroutine':
      return GO_CALL.test(line) ? stage : undefined;
    case 'logged':
      return CAUSE.test(line) ? stage : undefined;
    default:
      return undefined;
  }
}

function afterIndented(stage: Stage, line: string, followsBlank: boolean): Stage | undefined {
  if (stage === 'traceback' || stage === 'goroutine') return stage;
  if (FRAME.test(line)) return line.trimStart().startsWith('File') ? 'traceback' : 'frames';
  // Output that merely is indented, as a build's often is, stays a line a record.
  return followsBlank || stage === 'plain' || stage === 'structured' ? undefined : stage;
}
