import { Draft } from '../../formats/log/draft.ts';
import { toLevel } from '../../formats/log/levels.ts';
import { LogReader } from '../../formats/log/reader.ts';
import { type Level, type LogRecord, plainRecord } from '../../formats/log/record.ts';
import { recordFrom } from '../../formats/log/structured.ts';
import { type DataRecord, field, isRecord } from '../../formats/record.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { sliceLine } from '../../screen/line.ts';
import { StyledText, type Text, toText } from '../../screen/text.ts';
import { shortText } from '../parts/short-text.ts';

/** Where an entry stands in the log: by its time if logs are merged, and then by its arrival. */
export interface Rank {
  readonly time: number;
  readonly serial: number;
}

/** One record in the widget. It is worked out from the data only when something asks. */
export class Entry implements Rank {
  time = 0;
  /** Whether the data has dropped it, whether the filters let it through, and whether records after it were lost. */
  isGone = false;
  isShown = false;
  isBeforeGap = false;
  private read: LogRecord | undefined = undefined;
  private searched: string | undefined = undefined;

  constructor(
    readonly serial: number,
    /** Which of the merged logs it is from. */
    readonly series: number,
    /** Where in that log it starts, in items or characters, those that were dropped included. */
    readonly start: number,
    /** A draft, from lines; or else an item of a list. */
    readonly item: unknown,
    private readonly now: number,
  ) {}

  get record(): LogRecord {
    this.read ??= toRecord(this.item, this.now);
    return this.read;
  }

  get level(): Level {
    return this.item instanceof Draft ? this.item.level : this.record.level;
  }

  /** The name of its level, or the word that it has in place of one. */
  get levelWord(): string {
    return this.level ?? shortText(field(this.record.fields, 'level')).toLowerCase();
  }

  /** Its message, with any markup that the dashboard gave it. */
  get message(): Text {
    const { item, record } = this;
    const written = isRecord(item) ? item.message : item;
    if (!(written instanceof StyledText)) return record.message;
    const whole = toText(written);
    const isWhole = !whole.endsWith(record.message) || record.message === '';
    return isWhole
      ? record.message
      : new StyledText(sliceLine(written.spans, whole.length - record.message.length));
  }

  /** All that a word is looked for in, in lower case. */
  get text(): string {
    if (this.searched === undefined) {
      const { message, level, scope, fields } = this.record;
      let text = `${message}\n${level ?? ''} ${scope ?? ''}`;
      for (const name of Object.keys(fields)) {
        const value = fields[name];
        text += ` ${name}=${typeof value === 'string' ? value : shortText(value)}`;
      }
      this.searched = stripEscapes(text).toLowerCase();
    }
    return this.searched;
  }
}

export function compare(a: Rank, b: Rank): number {
  return a.time - b.time || a.serial - b.serial;
}

function isLogRecord(item: DataRecord): item is LogRecord {
  const { time, level, scope, message, fields } = item;
  return (
    (time === null || (typeof time === 'string' && time.endsWith('Z'))) &&
    (level === null || toLevel(level) === level) &&
    (scope === null || typeof scope === 'string') &&
    typeof message === 'string' &&
    isRecord(fields)
  );
}

function toRecord(item: unknown, now: number): LogRecord {
  if (item instanceof Draft) return item.record;
  if (!isRecord(item)) {
    const line =
      typeof item === 'object' && !(item instanceof StyledText) ? shortText(item) : toText(item);
    return new LogReader().read([line], now).records[0]?.record ?? plainRecord(line);
  }
  if (isLogRecord(item)) return item;
  const { fields, ...own } = item;
  const values = isRecord(fields) ? { ...fields, ...own } : { ...item };
  if (values.message instanceof StyledText) values.message = toText(values.message);
  // As `parse: log` writes them, these say that there is none, and are no fields.
  for (const name of ['time', 'level', 'scope']) if (values[name] === null) delete values[name];
  return recordFrom(values, now);
}
