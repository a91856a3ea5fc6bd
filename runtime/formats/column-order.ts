/** What is known of a list of rows as a whole, noted beside it: the order of its columns, and its decimal mark. */
import type { Decimal } from './number.ts';
import type { DataRecord } from './record.ts';

const SAMPLED_ROWS = 100;
const printed = new WeakMap<readonly unknown[], readonly string[]>();
const decimals = new WeakMap<readonly unknown[], Decimal>();

/**
 * Notes the order of these rows' columns, which the rows cannot hold themselves: an object puts
 * keys such as `2024` first, and an empty list has no keys at all.
 */
export function withColumns<Rows extends readonly unknown[]>(
  rows: Rows,
  names: readonly string[],
): Rows {
  printed.set(rows, names);
  return rows;
}

/** The order that was noted for these rows, if one was. */
export function printedColumns(value: unknown): readonly string[] | undefined {
  return Array.isArray(value) ? printed.get(value) : undefined;
}

/** Notes the decimal mark that a table shows as a whole, for its columns that do not show it. */
export function withDecimal(rows: readonly unknown[], decimal: Decimal | undefined): void {
  if (decimal) decimals.set(rows, decimal);
}

export function decimalIn(value: unknown): Decimal | undefined {
  return Array.isArray(value) ? decimals.get(value) : undefined;
}

/** Hands what is noted of some rows on to a copy of them, or of some of them. */
export function likeRows<Rows extends readonly unknown[]>(original: unknown, copy: Rows): Rows {
  const names = printedColumns(original);
  withDecimal(copy, decimalIn(original));
  return names ? withColumns(copy, names) : copy;
}

/** The columns in their printed order; failing that, the keys of the first and last rows. */
export function columnsOf(rows: readonly DataRecord[]): readonly string[] {
  const known = printed.get(rows);
  if (known) return known;
  const names = new Set<string>();
  const last = rows.slice(Math.max(SAMPLED_ROWS, rows.length - SAMPLED_ROWS));
  for (const row of [...rows.slice(0, SAMPLED_ROWS), ...last]) {
    for (const name of Object.keys(row)) names.add(name);
  }
  return [...names];
}
