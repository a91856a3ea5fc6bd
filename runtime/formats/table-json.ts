/** Carries tables through JSON, which has no place for their columns. */

import { field, isRecord } from './record.ts';
import { type Column, columnNames, createTable, isTable } from './table.ts';
import { TYPE_NAMES } from './values/value-type.ts';

/** The columns of a table, and the keys and indexes that lead to it within some value. */
export interface TableLocation {
  readonly path: readonly (string | number)[];
  readonly columns: readonly Column[];
}

/** Calls `visit` for every list within a value, outermost first. `path` is reused between calls. */
export function forEachList(
  value: unknown,
  visit: (list: unknown[], path: TableLocation['path']) => void,
  path: (string | number)[] = [],
): void {
  if (Array.isArray(value)) {
    visit(value, path);
    for (let index = 0; index < value.length; index++) descend(value[index], index, visit, path);
  } else if (isRecord(value)) {
    for (const key in value) descend(value[key], key, visit, path);
  }
}

function descend(
  member: unknown,
  key: string | number,
  visit: Parameters<typeof forEachList>[1],
  path: (string | number)[],
): void {
  if (typeof member !== 'object') return;
  path.push(key);
  forEachList(member, visit, path);
  path.pop();
}

/** Every table within a value, at any depth. */
export function findTables(value: unknown): TableLocation[] {
  const found: TableLocation[] = [];
  forEachList(value, (list, path) => {
    if (isTable(list)) found.push({ path: [...path], columns: list.columns });
  });
  return found;
}

/** Turns lists of a newly parsed value back into the tables that `findTables` found. */
export function restoreTables(value: unknown, tables: readonly TableLocation[]): void {
  for (const { path, columns } of tables) {
    const list = path.reduce<unknown>(field, value);
    if (Array.isArray(list)) createTable(list, columns);
  }
}

function isColumn(column: unknown): boolean {
  if (!isRecord(column) || typeof column.name !== 'string') return false;
  if (column.openFrom !== undefined && typeof column.openFrom !== 'number') return false;
  if (column.unit !== undefined && typeof column.unit !== 'string') return false;
  if (![undefined, ...TYPE_NAMES].some((type) => type === column.type)) return false;
  return [undefined, '.', ',', 'any'].some((mark) => mark === column.decimal);
}

export function isTableLocation(value: unknown): value is TableLocation {
  if (!isRecord(value) || !Array.isArray(value.path) || !Array.isArray(value.columns)) return false;
  const isKey = (key: unknown): boolean => typeof key === 'string' || typeof key === 'number';
  return value.path.every(isKey) && value.columns.every(isColumn);
}

/** Whether an object puts this key before its others, whatever order they were added in. */
export function isIndexKey(key: string): boolean {
  return /^\d+$/.test(key);
}

function stringifyInOrder(value: unknown, order: readonly string[] = []): string {
  if (Array.isArray(value)) {
    const names = isTable(value) ? columnNames(value) : [];
    return `[${value.map((item) => stringifyInOrder(item, names)).join()}]`;
  }
  if (!isRecord(value) || typeof value.toJSON === 'function') return JSON.stringify(value ?? null);
  const members = [...new Set([...order, ...Object.keys(value)])]
    .filter((key) => Object.hasOwn(value, key) && value[key] !== undefined)
    .map((key) => `${JSON.stringify(key)}:${stringifyInOrder(value[key])}`);
  return `{${members.join()}}`;
}

/** Like `JSON.stringify`, but the rows of each table have their keys in the order of its columns. */
export function stringifyTables(value: unknown, tables: readonly TableLocation[]): string {
  const isOutOfOrder = tables.some(({ columns }) => columns.some(({ name }) => isIndexKey(name)));
  return isOutOfOrder ? stringifyInOrder(value) : JSON.stringify(value ?? null);
}
