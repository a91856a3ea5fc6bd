import { stripEscapes } from '../../screen/ansi.ts';
import type { DataRecord } from '../record.ts';
import type { Level, LogLayout, LogRecord } from './record.ts';
import { parseTimeField } from './timestamps.ts';

const COLOUR = /\x1b\[[\d;:]*m/g;
const RESET = /^\x1b\[0*m$/;

/**
 * Returns the end of a coloured line whose text is `message`, prefixed with the colours in effect
 * there.
 */
function restoreColours(line: string, message: string): string {
  const stripped = stripEscapes(line);
  if (stripped === message) return line;
  // The offsets below are wrong if the line holds escapes other than colours.
  if (!stripped.endsWith(message) || line.replace(COLOUR, '') !== stripped) return message;
  let start = stripped.length - message.length;
  let colours = '';
  for (const { 0: colour, index } of line.matchAll(COLOUR)) {
    if (index > start) break;
    start += colour.length;
    colours = RESET.test(colour) ? '' : colours + colour;
  }
  return colours + line.slice(start);
}

/** The context in which a line was read. A batch shares one object, which keeps each record small. */
export interface ReadContext {
  readonly now: number;
  /** The fields that Docker wrapped the line in. */
  readonly envelope?: DataRecord;
}

/**
 * A log record of which only the level is parsed so far. The rest is parsed on the first use of
 * `record`.
 */
export class LazyRecord {
  private cached: LogRecord | undefined = undefined;

  constructor(
    readonly level: Level,
    private readonly layout: LogLayout,
    readonly line: string,
    /** The continuation lines, each after a line break. */
    readonly continuation: string,
    /** The index of the record's first line in the log. */
    readonly lineIndex: number,
    private readonly context: ReadContext,
  ) {}

  withContinuation(more: string): LazyRecord {
    const { level, layout, line, continuation, lineIndex, context } = this;
    return new LazyRecord(level, layout, line, continuation + more, lineIndex, context);
  }

  get record(): LogRecord {
    this.cached ??= this.parse();
    return this.cached;
  }

  private parse(): LogRecord {
    const { line, continuation } = this;
    const { now, envelope } = this.context;
    const stripped = stripEscapes(line);
    let record = this.layout.read(stripped, now);
    if (stripped !== line) record = { ...record, message: restoreColours(line, record.message) };
    if (continuation !== '') record = { ...record, message: record.message + continuation };
    if (!envelope) return record;
    const { log, time, ...others } = envelope;
    const fields = { ...others, ...record.fields };
    return { ...record, time: record.time ?? parseTimeField(time, now), fields };
  }
}

/** Parses a lazy record in full, and returns any other value as it is. */
export function resolveRecord(item: unknown): unknown {
  return item instanceof LazyRecord ? item.record : item;
}
