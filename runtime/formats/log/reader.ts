import { stripEscapes } from '../../screen/ansi.ts';
import type { DataRecord } from '../record.ts';
import { parseLines } from '../text.ts';
import { json, parseJsonObject } from './json.ts';
import { layoutsFor, plain } from './layouts.ts';
import { LazyRecord, type ReadContext } from './lazy-record.ts';
import type { Level, LogLayout, LogRecord } from './record.ts';
import {
  initialTraceState,
  type RecordState,
  stateAfterPlainLine,
  stateAfterTraceStart,
  trace,
} from './stack-traces.ts';

/**
 * Past either limit, the next line starts a new record. Java prints 1,024 stack frames for a stack
 * overflow.
 */
export const MAX_RECORD_LINES = 2000;
export const MAX_RECORD_CHARACTERS = 256 * 1024;

const BLANK = /^\s*$/;

export interface LogBatch {
  readonly records: readonly LazyRecord[];
  /** The first record is a longer version of the previous batch's last record. */
  readonly replacesLast: boolean;
}

/** Docker's json-file driver wraps each line of a container's output, whatever its layout. */
function isEnvelope(values: DataRecord): boolean {
  return typeof values.log === 'string' && typeof values.stream === 'string';
}

function envelopeOf(line: string): DataRecord | undefined {
  const values = line.startsWith('{"log":"') ? parseJsonObject(line) : undefined;
  return values && isEnvelope(values) ? values : undefined;
}

/** Groups lines into records. The result does not depend on how the lines are batched. */
export class LogReader {
  private last: LazyRecord | undefined = undefined;
  private state: RecordState = 'plain';
  private lineCount = 0;
  /** Blank lines since the last line with text. They are kept only inside a record. */
  private blankLines = 0;

  read(lines: readonly string[], now: number): LogBatch {
    const records: LazyRecord[] = [];
    const context = { now };
    let replacesLast = false;
    for (const rawLine of lines) {
      const record = this.addLine(rawLine, context);
      this.lineCount++;
      if (!record) continue;
      if (record.continuation !== '' && records.pop() === undefined) replacesLast = true;
      records.push(record);
    }
    return { records, replacesLast };
  }

  /** Returns the record that the line starts or continues. */
  private addLine(rawLine: string, context: ReadContext): LazyRecord | undefined {
    const envelope = rawLine.charCodeAt(0) === 0x7b ? envelopeOf(rawLine) : undefined;
    const line = envelope ? String(envelope.log).replace(/\r?\n$/, '') : rawLine;
    const stripped = stripEscapes(line);
    if (!(stripped.charCodeAt(0) > 0x20) && BLANK.test(stripped)) {
      this.blankLines++;
      return undefined;
    }
    let layout = plain;
    let level: Level = null;
    for (const each of layoutsFor(stripped)) {
      const found = each.level(stripped);
      if (found === undefined) continue;
      layout = each;
      level = found;
      break;
    }
    const { last, blankLines, lineCount } = this;
    const next = last && this.nextState(last, layout, stripped);
    const hasRoom =
      next &&
      lineCount - last.lineIndex < MAX_RECORD_LINES &&
      last.continuation.length + line.length < MAX_RECORD_CHARACTERS;
    this.state = next ?? initialState(layout, stripped);
    this.blankLines = 0;
    this.last = hasRoom
      ? last.withContinuation('\n'.repeat(blankLines + 1) + line)
      : new LazyRecord(
          level,
          layout,
          line,
          '',
          lineCount,
          envelope ? { ...context, envelope } : context,
        );
    return this.last;
  }

  private nextState(last: LazyRecord, layout: LogLayout, line: string): RecordState | undefined {
    if (layout === plain) return stateAfterPlainLine(this.state, line, this.blankLines > 0);
    return layout === trace ? stateAfterTraceStart(this.state, last.level, line) : undefined;
  }
}

function initialState(layout: LogLayout, line: string): RecordState {
  if (layout === plain) return 'plain';
  if (layout === trace) return initialTraceState(line);
  return layout === json ? 'structured' : 'logged';
}

export function parseLog(text: string, now = Date.now()): LogRecord[] {
  return new LogReader().read(parseLines(text), now).records.map(({ record }) => record);
}
