import type { LevelName } from '../../../schema/names.ts';
import type { DataRecord } from '../record.ts';
import { parseTimestamp } from './timestamps.ts';

export type Level = LevelName | null;

export type LogRecord = {
  /** ISO 8601, in UTC. */
  readonly time: string | null;
  readonly level: Level;
  readonly scope: string | null;
  readonly message: string;
  readonly fields: DataRecord;
};

/** One format of log line. In a flood, `level` is called for every line and `read` for only a few. */
export interface LogLayout {
  /** The characters that such a line can start with. */
  readonly firstCharacter: RegExp;
  /** The level that `read` would return; undefined if the line is not in this layout. */
  level(line: string): Level | undefined;
  /**
   * `now` supplies what a time leaves out: its year, or its day. With `paths`, such as `fields.status`,
   * the rest of the record will not be read, and may be left empty.
   */
  read(line: string, now: number, paths?: ReadonlySet<string>): LogRecord;
}

export function plainRecord(message: string, level: Level = null): LogRecord {
  return { time: null, level, scope: null, message, fields: {} };
}

export const plain: LogLayout = {
  firstCharacter: /./,
  level: () => null,
  read: (line) => plainRecord(line),
};

/** Gives a record its time. A timestamp that cannot be read is kept as a field. */
export function withStamp(record: LogRecord, stamp: string | undefined, now: number): LogRecord {
  if (stamp === undefined) return record;
  const { level, scope, message } = record;
  const time = parseTimestamp(stamp, now);
  const fields = time === null ? { time: stamp, ...record.fields } : record.fields;
  return { time, level, scope, message, fields };
}

/** Matches a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Plain assignment would take a field called `__proto__` for the object's prototype. */
export function setField(fields: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') fields[name] = value;
  else Object.defineProperty(fields, name, { value, enumerable: true, writable: true });
}

/** Leaves out empty fields, including the `-` that syslog and access logs write for none. */
export function withoutEmptyFields(fields: DataRecord): DataRecord {
  const kept: Record<string, unknown> = {};
  for (const name in fields) {
    const value = fields[name];
    if (value !== undefined && value !== '' && value !== '-') kept[name] = value;
  }
  return kept;
}
