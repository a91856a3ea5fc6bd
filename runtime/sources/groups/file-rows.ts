/** Makes one list of rows from the values of several files. */
import { type DataRecord, field, isRecord } from '../../formats/record.ts';
import { concatTables, createTable, isTable, toRow } from '../../formats/table.ts';

const FILE = 'file';
/** Where a row's own field of that name goes. */
const OWN_FILE = 'file_2';

function addFile(record: unknown, file: string): DataRecord {
  const row = toRow(record);
  return FILE in row ? { ...row, [OWN_FILE]: row[FILE], file } : { ...row, file };
}

/**
 * Returns a function that gives a file's value as rows with its name. A value that is no list is
 * one row. A record gives the same row each time, which is how widgets tell what is new.
 */
export function createRowMaker(file: string): (value: unknown) => unknown[] {
  const cache = new WeakMap<object, DataRecord>();
  const cachedRow = (record: unknown): DataRecord => {
    if (!isRecord(record)) return addFile(record, file);
    const row = cache.get(record) ?? addFile(record, file);
    cache.set(record, row);
    return row;
  };
  return (value) => {
    if (!Array.isArray(value)) return [cachedRow(value)];
    // A table's rows are made anew each time.
    if (!isTable(value)) return value.map(cachedRow);
    const own = value.columns.map((one) => (one.name === FILE ? { ...one, name: OWN_FILE } : one));
    const rows = value.map((record) => addFile(record, file));
    return createTable(rows, [...own, { name: FILE }]);
  };
}

/** Joins files end to end. If only some are tables, no column list could cover them all. */
export function concatFiles(lists: readonly unknown[]): unknown[] {
  const isUniform = lists.every((list) => isTable(list) || field(list, 'length') === 0);
  return isUniform ? concatTables(lists) : lists.flat();
}

/**
 * Merges logs by time, and keeps the last `keep` records. Each log keeps its own order: a record
 * with no time, or an earlier one, stays after the record before it.
 */
export function mergeLogs(logs: readonly unknown[], keep: number): unknown[] {
  const entries = logs.filter(Array.isArray).flatMap((rows) => {
    let latest = '';
    return rows.map((row: unknown) => {
      // A log record's time is ISO 8601 in UTC, which sorts as text.
      const time = field(row, 'time');
      if (typeof time === 'string' && time > latest) latest = time;
      return { row, time: latest };
    });
  });
  entries.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time)));
  return entries.slice(-keep).map(({ row }) => row);
}
