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

/** A key for each heading: `name` or `column_3` for a blank one, `Used_2` for a second `Used`. */
export function columnNames(headings: readonly string[]): string[] {
  const taken = new Set(headings);
  const counts = new Map<string, number>();
  return headings.map((heading, index) => {
    if (heading !== '' && !counts.has(heading)) {
      counts.set(heading, 1);
      return heading;
    }
    const base = heading || (index === 0 ? 'name' : `column_${index + 1}`);
    let count = counts.get(heading) ?? 1;
    let name = base;
    while (taken.has(name)) name = `${base}_${++count}`;
    if (heading !== '') counts.set(heading, count);
    taken.add(name);
    return name;
  });
}
