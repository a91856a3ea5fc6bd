import { LazyRecord } from '../../formats/log/lazy-record.ts';
import { toLevel } from '../../formats/log/levels.ts';
import { LogReader } from '../../formats/log/reader.ts';
import { type Level, type LogRecord, plainRecord } from '../../formats/log/record.ts';
import { recordFrom } from '../../formats/log/structured.ts';
import { type DataRecord, field, isRecord } from '../../formats/record.ts';
import { shortText } from '../../formats/short-text.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import { sliceLine } from '../../screen/line.ts';
import { StyledText, type Text, toText } from '../../screen/text.ts';

/** An entry's order in the log: by its time if logs are merged, and then by its arrival. */
export interface SortKey {
  readonly time: number;
  readonly serial: number;
}

/** One record in the widget. It is parsed from the data on first use. */
export class Entry implements SortKey {
  time = 0;
  /**
   * Whether the data has dropped the entry, whether it passes the filters, and whether records
   * after it were lost.
   */
  isGone = false;
  isShown = false;
  isBeforeGap = false;
  private cachedRecord: LogRecord | undefined = undefined;
  private cachedText: string | undefined = undefined;

  constructor(
    readonly serial: number,
    /** The index of the merged log that the entry is from. */
    readonly series: number,
    /** The entry's offset in that log, in items or characters, counting those that were dropped. */
    readonly start: number,
    /** A `LazyRecord` if the data is lines of text; otherwise an item of a list. */
    readonly item: unknown,
    private readonly now: number,
  ) {}

  get record(): LogRecord {
    this.cachedRecord ??= toRecord(this.item, this.now);
    return this.cachedRecord;
  }

  get level(): Level {
    return this.item instanceof LazyRecord ? this.item.level : this.record.level;
  }

  /** The name of the entry's level, or else its unrecognised `level` field. */
  get levelWord(): string {
    return this.level ?? shortText(field(this.record.fields, 'level')).toLowerCase();
  }

  /** The entry's message, with any markup that the dashboard gave it. */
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

  /** The text that a query searches, in lower case. */
  get text(): string {
    if (this.cachedText === undefined) {
      const { message, level, scope, fields } = this.record;
      let text = `${message}\n${level ?? ''} ${scope ?? ''}`;
      for (const name of Object.keys(fields)) {
        const value = fields[name];
        text += ` ${name}=${typeof value === 'string' ? value : shortText(value)}`;
      }
      this.cachedText = stripEscapes(text).toLowerCase();
    }
    return this.cachedText;
  }
}

export function compare(a: SortKey, b: SortKey): number {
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
  if (item instanceof LazyRecord) return item.record;
  if (!isRecord(item)) {
    const line =
      typeof item === 'object' && !(item instanceof StyledText) ? shortText(item) : toText(item);
    return new LogReader().read([line], now, true).records[0]?.record ?? plainRecord(line);
  }
  if (isLogRecord(item)) return item;
  const { fields, ...own } = item;
  const values = isRecord(fields) ? { ...fields, ...own } : { ...item };
  if (values.message instanceof StyledText) values.message = toText(values.message);
  // `parse: log` writes null for an absent time, level or scope. Those must not become fields.
  for (const name of ['time', 'level', 'scope']) if (values[name] === null) delete values[name];
  return recordFrom(values, now);
}
