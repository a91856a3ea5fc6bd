/** How formatters read a value as a list, and pick and order its rows. */
import { DataError } from '../formats/data-error.ts';
import type { Decimal } from '../formats/number.ts';
import { fieldAt, isRecord } from '../formats/record.ts';
import { columnNames, VALUE_COLUMN } from '../formats/table.ts';
import { partOf } from '../formats/values/column-type.ts';
import { sortKeyPath, sortRowsBy } from '../formats/values/sort-rows.ts';
import { describeNoField, markCell } from './field-access.ts';
import { OPERATORS } from './operators.ts';
import { rejectWrongCase } from './suggestions.ts';

export function itemsOf(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return isRecord(value) ? Object.values(value) : [value];
}

export function pluck(value: unknown, name: string): unknown[] {
  const items = itemsOf(value);
  const cells = items.map((item) => fieldAt(item, name));
  const [first] = items;
  const isMissing = isRecord(first) && !Object.hasOwn(first, name);
  if (isMissing && cells.every((cell) => cell === null)) rejectWrongCase(name, Object.keys(first));
  return cells;
}

/** A column's cells. As in a table, a list of single values has the one column `value`. */
function cellsOf(value: unknown, path: string): readonly unknown[] {
  if (typeof value === 'string')
    throw new DataError('text has no rows: set its source\'s parse, or write "x | split"');
  const items = itemsOf(value);
  return path === VALUE_COLUMN && !items.some(isRecord) ? items : pluck(value, path);
}

export function rowsWhere(
  value: unknown,
  path: string,
  wanted: unknown,
  decimal: Decimal | undefined,
): unknown[] {
  const cells = cellsOf(value, path);
  const rows = itemsOf(value).filter((row, index) =>
    OPERATORS['==']?.(markCell(cells[index], row, path, value), wanted, decimal),
  );
  return partOf(value, rows);
}

/** `key` is a field, with a `-` before it to sort downwards. */
export function sortedRows(value: unknown, key: string, decimal: Decimal | undefined): unknown[] {
  const path = sortKeyPath(key);
  const [rows, cells] = [itemsOf(value), cellsOf(value, path)];
  if (cells.every((cell) => cell === null)) {
    const fields = columnNames(rows);
    const isKnown = fields.some((name) => name === path || path.startsWith(`${name}.`));
    if (fields.length > 0 && !isKnown)
      throw new DataError(describeNoField('sort: no row has the field', path, fields));
  }
  return sortRowsBy(rows, key, cells, decimal);
}
