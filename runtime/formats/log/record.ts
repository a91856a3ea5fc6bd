import type { LevelName } from '../../../schema/names.ts';
import type { DataRecord } from '../record.ts';

export type Level = LevelName | null;

export type LogRecord = {
  /** ISO 8601, in UTC. */
  readonly time: string | null;
  readonly level: Level;
  readonly scope: string | null;
  readonly message: string;
  readonly fields: DataRecord;
};

/** One way of writing a line. A flood asks every line for its level, and reads few of them whole. */
export interface Layout {
  /** The characters that such a line can start with. */
  readonly opens: RegExp;
  /** The level that `read` would give; undefined if the line is not written this way. */
  level(line: string): Level | undefined;
  /** `now` supplies what a time leaves out: its year, or its day. */
  read(line: string, now: number): LogRecord;
}

export function plainRecord(message: string, level: Level = null): LogRecord {
  return { time: null, level, scope: null, message, fields: {} };
}

/** Plain assignment would take a field called `__proto__` for the object's prototype. */
export function setField(fields: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') fields[name] = value;
  else Object.defineProperty(fields, name, { value, enumerable: true, writable: true });
}

/** The fields that a line has filled in. Syslog and access logs write `-` for the others. */
export function filled(fields: DataRecord): DataRecord {
  const kept: Record<string, unknown> = {};
  for (const name in fields) {
    const value = fields[name];
    if (value !== undefined && value !== '' && value !== '-') kept[name] = value;
  }
  return kept;
}
