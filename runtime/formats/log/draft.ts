import { stripEscapes } from '../../screen/ansi.ts';
import type { DataRecord } from '../record.ts';
import type { Layout, Level, LogRecord } from './record.ts';
import { readTime } from './stamps.ts';

const COLOUR = /\x1b\[[\d;:]*m/g;
const RESET = /^\x1b\[0*m$/;

/** The end of a coloured line that reads as `message`, opening in the colours that hold there. */
function recoloured(line: string, message: string): string {
  const bare = stripEscapes(line);
  if (bare === message) return line;
  // With escapes other than colours in it, places in the line cannot be counted this way.
  if (!bare.endsWith(message) || line.replace(COLOUR, '') !== bare) return message;
  let start = bare.length - message.length;
  let colours = '';
  for (const { 0: colour, index } of line.matchAll(COLOUR)) {
    if (index > start) break;
    start += colour.length;
    colours = RESET.test(colour) ? '' : colours + colour;
  }
  return colours + line.slice(start);
}

/** How a line came. A batch shares one, which keeps a draft small. */
export interface Arrival {
  readonly now: number;
  /** What Docker noted beside the line. */
  readonly envelope?: DataRecord;
}

/** A record of which only the level is known. The rest is read if it lasts until someone looks. */
export class Draft {
  private finished: LogRecord | undefined = undefined;

  constructor(
    readonly level: Level,
    private readonly layout: Layout,
    readonly line: string,
    /** The lines under the first, each after a line break. */
    readonly rest: string,
    /** How many lines came before its first. */
    readonly at: number,
    private readonly arrival: Arrival,
  ) {}

  grown(more: string): Draft {
    const { level, layout, line, rest, at, arrival } = this;
    return new Draft(level, layout, line, rest + more, at, arrival);
  }

  get record(): LogRecord {
    this.finished ??= this.finish();
    return this.finished;
  }

  private finish(): LogRecord {
    const { line, rest } = this;
    const { now, envelope } = this.arrival;
    const bare = stripEscapes(line);
    let record = this.layout.read(bare, now);
    if (bare !== line) record = { ...record, message: recoloured(line, record.message) };
    if (rest !== '') record = { ...record, message: record.message + rest };
    if (!envelope) return record;
    const { log, time, ...others } = envelope;
    const fields = { ...others, ...record.fields };
    return { ...record, time: record.time ?? readTime(time, now), fields };
  }
}

/** A draft as its record, and anything else as it is. */
export function finished(item: unknown): unknown {
  return item instanceof Draft ? item.record : item;
}
