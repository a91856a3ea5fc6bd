/**
 * A state machine that decides which lines continue the record before them, as those of a stack
 * trace do.
 */
import { isWarningOrWorse } from './levels.ts';
import { type Level, type LogLayout, plainRecord } from './record.ts';

/**
 * The part of a record that its last line was in, which decides what a continuation line must look
 * like.
 */
export type RecordState =
  /** A line that fits no layout. */
  | 'plain'
  /** A line that a logger wrote, or indented lines under one. */
  | 'logged'
  /** A whole record on one line, as in JSON. */
  | 'structured'
  /** An exception's name, or the stack frames of Java, Node, PHP or Ruby. */
  | 'frames'
  /** Python's stack frames, which end with the exception. */
  | 'traceback'
  | 'raised'
  | 'chained'
  | 'goroutine';

const JAVA = /^(?:[a-z]\w*\.){2,20}[A-Z][\w$]*(?:Exception|Error|Throwable)[\w$]*(?::|$)/;
const DOTNET = /^(?:Unhandled exception\. )?(?:[A-Z]\w*\.){1,20}\w*Exception(?: \(\w+\))?:/;
const NODE = /^(?:Uncaught )?(?:[A-Z]\w{0,60})?(?:Error|Exception)(?: \[\w+\])?:(?: |$)/;
const PYTHON = /^(?:Traceback|Stack) \(most recent call last\):/;
const UNCAUGHT = /^Exception in thread /;
const PANIC = /^(?:panic|fatal error): /;
const RUBY = /^\S+:\d+:in [`'][^']*': .*\([A-Z][\w:]*\)$/;
const RAILS = /^[A-Z]\w*(?:(?:::\w+){1,9}|Error) \(.*\):$/;
const GOROUTINE = /^goroutine \d+ [^[]{0,60}\[.*\]:$/;

const STACK_FRAME = /^\s+(?:at \S+(?:[.(:]| .*[(:])|File "|\.\.\. \d+ |(?:from )?\S+:\d+:in )/;
/** The lines of PHP's and Ruby's traces that are not indented. */
const UNINDENTED_FRAME =
  /^(?:#\d+ (?:\{main\}|\[internal|\S+\(\d+\): )|\[stacktrace\]$|(?:PHP )?Stack trace:$|PHP +\d+\. |\S+(?: \([\w.]+\) \S+)?:\d+:in [`'])/;
const CAUSE =
  /^(?:Caused by: |Suppressed: |[}\]]$|"\} ?(?:\[\])?$|\[previous exception\] |Next [\w\\]+: |\*\* \()/;
const CHAIN =
  /^(?:During handling of the above exception|The above exception was the direct cause)/;
const RAISED = /^[A-Za-z_][\w.<>]*(?::|$)/;
const GO_CALL =
  /^(?:[^\s(]+(?:\(\*?[^\s()]+\)[^\s(]+)?\(.*\)$|created by |\[signal |\.\.\.|exit status \d)/;

const TRACE_START = new RegExp(
  [JAVA, DOTNET, NODE, PYTHON, UNCAUGHT, PANIC, RUBY, RAILS].map((each) => each.source).join('|'),
);

/** A stack trace that follows no log line is a record of its own, at level `error` or `fatal`. */
export const trace: LogLayout = {
  firstCharacter: /[A-Za-z./-]/,
  level: (line) => (TRACE_START.test(line) ? (PANIC.test(line) ? 'fatal' : 'error') : undefined),
  read: (line) => plainRecord(line, PANIC.test(line) ? 'fatal' : 'error'),
};

/** The state of a record that starts with a line of the `trace` layout. */
export function initialTraceState(line: string): RecordState {
  if (PYTHON.test(line)) return 'traceback';
  if (PANIC.test(line)) return 'goroutine';
  return UNCAUGHT.test(line) && line.endsWith(':') ? 'chained' : 'frames';
}

/**
 * The state after a line of the `trace` layout; undefined if the line starts a new record. An
 * uncaught exception has nothing to do with the `INFO` line that happened to come before it.
 */
export function stateAfterTraceStart(
  state: RecordState,
  level: Level,
  line: string,
): RecordState | undefined {
  if (PYTHON.test(line) && state === 'chained') return 'traceback';
  if (state === 'traceback' && RAISED.test(line)) return 'raised';
  if (state !== 'logged' || UNCAUGHT.test(line) || PANIC.test(line)) return undefined;
  const belongsToRecord = level === null || isWarningOrWorse(level) || JAVA.test(line);
  return belongsToRecord ? initialTraceState(line) : undefined;
}

/**
 * The state after a line that fits no layout; undefined if the line starts a new record. A line
 * that is set apart, by a blank line or a header of its own, needs more than an indent to continue one.
 */
export function stateAfterPlainLine(
  state: RecordState,
  line: string,
  isSetApart: boolean,
): RecordState | undefined {
  const first = line.charCodeAt(0);
  if (first === 0x20 || first === 0x09) return stateAfterIndentedLine(state, line, isSetApart);
  if (first === 0x67 && GOROUTINE.test(line)) return 'goroutine';
  switch (state) {
    case 'frames':
    case 'logged':
      if (UNINDENTED_FRAME.test(line)) return 'frames';
      return CAUSE.test(line) ? state : undefined;
    case 'traceback':
      return RAISED.test(line) ? 'raised' : undefined;
    case 'raised':
      return CHAIN.test(line) ? 'chained' : undefined;
    case 'goroutine':
      return GO_CALL.test(line) ? state : undefined;
    default:
      return undefined;
  }
}

function stateAfterIndentedLine(
  state: RecordState,
  line: string,
  isSetApart: boolean,
): RecordState | undefined {
  if (state === 'traceback' || state === 'goroutine') return state;
  if (STACK_FRAME.test(line)) return line.trimStart().startsWith('File') ? 'traceback' : 'frames';
  // Output that is merely indented, as a build's often is, stays one record a line.
  return isSetApart || state === 'plain' || state === 'structured' ? undefined : state;
}
