/** Sorts rows by a key: a field, with a `-` before it to put the largest first. */
import type { Decimal } from '../number.ts';
import { VALUE_COLUMN } from '../table.ts';
import { columnType, partOf } from './column-type.ts';
import { sortedOrder } from './sort.ts';

export function sortKeyPath(key: string): string {
  return key.replace(/^-/, '') || VALUE_COLUMN;
}

/** `cells` has each row's value of the key's field. */
export function sortRowsBy(
  rows: readonly unknown[],
  key: string,
  cells: readonly unknown[],
  decimal: Decimal | undefined,
): unknown[] {
  const type = columnType(rows, sortKeyPath(key));
  const order = sortedOrder(cells, key[0] === '-', { ...type, decimal: decimal ?? type.decimal });
  return partOf(
    rows,
    order.map((index) => rows[index]),
  );
}
