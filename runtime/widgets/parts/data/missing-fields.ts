/** Says when a field that a widget's options name is in none of its rows. */
import { describeNoField, findMissingFields } from '../../../expressions/field-access.ts';
import type { PerItem } from '../../../expressions/resolved-options.ts';
import { fieldAt, isRecord } from '../../../formats/record.ts';
import { columnAt, columnNames } from '../../../formats/table.ts';

type Rows = readonly unknown[];

/** Whether a row has the field, even if it is null or a map on the way to it is. */
function hasField(row: unknown, path: string): boolean {
  if (!isRecord(row)) return fieldAt(row, path) !== null;
  if (Object.hasOwn(row, path) || fieldAt(row, path) !== null) return true;
  const [head = '', ...rest] = path.split('.');
  if (rest.length === 0 || !Object.hasOwn(row, head)) return false;
  return row[head] === null || hasField(row[head], rest.join('.'));
}

/** The fields to suggest in place of `path`: for `latency.p59`, those within `latency`. */
function fieldsBeside(rows: Rows, path: string): readonly string[] {
  const parent = path.slice(0, Math.max(0, path.lastIndexOf('.')));
  const inner = parent ? columnNames(rows.slice(0, 100).map((row) => fieldAt(row, parent))) : [];
  return inner.length > 0 ? inner.map((name) => `${parent}.${name}`) : columnNames(rows);
}

/** A message if there are rows and none has the field. */
export function missingField(rows: Rows, path: string | undefined): string | undefined {
  if (path === undefined || rows.length === 0 || columnAt(rows, path)?.name === path)
    return undefined;
  if (rows.some((row) => hasField(row, path))) return undefined;
  return describeNoField('no row has the field', path, fieldsBeside(rows, path));
}

/** Like `missingField`, for an option such as `${{ row.name }}` that is null for lack of a field. */
export function missingBoundField(
  rows: Rows,
  option: PerItem<unknown> | undefined,
): string | undefined {
  const [first] = rows;
  const missing = option && isRecord(first) && findMissingFields(() => option(first, 0)).missing[0];
  return missing && missing.record === first ? missingField(rows, missing.name) : undefined;
}

/** The warning of a widget whose items have a `label` and a `row-key`. */
export function itemsWarning(
  items: Rows,
  options: { readonly label?: PerItem<unknown>; readonly 'row-key'?: string },
): string | undefined {
  const rowKey = isRecord(items[0]) ? options['row-key'] : undefined;
  return missingBoundField(items, options.label) ?? missingField(items, rowKey);
}
