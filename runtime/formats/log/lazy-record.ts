import { stripEscapes } from '../../screen/ansi.ts';
import type { Envelope } from './envelopes.ts';
import type { Level, LogLayout, LogRecord } from './record.ts';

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
  /** Parses a record's first line. It is passed in, so that any stream can know of records without loading the parsers. */
  readonly parseLine: (record: LazyRecord, now: number, paths?: ReadonlySet<string>) => LogRecord;
}

function levelOfEnvelopes(envelopes: readonly Envelope[]): Level {
  return envelopes.findLast(({ level }) => level)?.level ?? null;
}

export const NO_ENVELOPES: readonly Envelope[] = [];

/**
 * A log record of which only the level is parsed so far. The rest is parsed on the first use of
 * `record`.
 */
export class LazyRecord {
  readonly level: Level;
  /** The continuation lines, each after a line break. */
  continuation = '';
  lastLineIndex: number;
  private cached: LogRecord | undefined = undefined;

  constructor(
    level: Level,
    readonly layout: LogLayout,
    readonly line: string,
    /** The line without its envelopes and colours. */
    readonly text: string,
    /** The outermost comes first. */
    readonly envelopes: readonly Envelope[],
    /** The index of the record's first line in the log. */
    readonly lineIndex: number,
    private readonly context: ReadContext,
  ) {
    this.level = envelopes === NO_ENVELOPES ? level : (level ?? levelOfEnvelopes(envelopes));
    this.lastLineIndex = lineIndex;
  }

  /** The line without its envelopes, in its colours. */
  get content(): string {
    return this.envelopes === NO_ENVELOPES ? this.line : restoreColours(this.line, this.text);
  }

  get isParsed(): boolean {
    return this.cached !== undefined;
  }

  /** Whether lines may be added to it after other records have come, as where writers interleave. */
  get hasWriter(): boolean {
    return this.envelopes.some(({ writer }) => writer !== undefined);
  }

  append(more: string, lineIndex: number): void {
    this.continuation += more;
    this.lastLineIndex = lineIndex;
    this.cached = undefined;
  }

  get record(): LogRecord {
    this.cached ??= this.parse();
    return this.cached;
  }

  /** Parses the record without keeping the result. `paths` is as for `LogLayout.read`. */
  parse(paths?: ReadonlySet<string>): LogRecord {
    const { line, text, continuation, context } = this;
    const record = context.parseLine(this, context.now, paths);
    let { message } = record;
    if (text !== line && line.includes('\x1b')) message = restoreColours(line, message);
    // .NET writes the message on a line of its own, under the level and the logger.
    if (continuation !== '')
      message = message === '' ? continuation.trimStart() : message + continuation;
    return message === record.message ? record : { ...record, message };
  }
}

/** Parses a lazy record in full, and returns any other value as it is. */
export function resolveRecord(item: unknown): unknown {
  return item instanceof LazyRecord ? item.record : item;
}
