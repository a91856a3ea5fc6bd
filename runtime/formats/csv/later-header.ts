/**
 * Follows a header that changes partway, as when a file is rotated or a later run logs more columns.
 * The rows below it are put in the first header's order, and its new columns come last.
 */
import type { Row } from '../table-page.ts';

export interface ColumnOrder {
  /** The names in all the headers so far. */
  readonly headings: readonly string[];
  /** The names in the latest header. */
  readonly current: readonly string[];
}

const hasDuplicates = (names: readonly string[]): boolean => new Set(names).size < names.length;

const isNumberLike = (cell: string): boolean => /^[-+.]?\d/.test(cell);
const isName = (cell: string): boolean => cell !== '' && !isNumberLike(cell);

function orderUnder(cells: readonly string[], { headings }: ColumnOrder): ColumnOrder | undefined {
  if (hasDuplicates(cells) || hasDuplicates(headings)) return undefined;
  const all = [...headings, ...cells.filter((cell) => !headings.includes(cell))];
  const isInOrder = all.length === cells.length && all.every((name, at) => name === cells[at]);
  return { headings: all, current: isInOrder ? all : cells };
}

/** The order from this row on, if it is a header: one with the same names, more, fewer, or mostly the same. */
export function readLaterHeader({ cells }: Row, order: ColumnOrder): ColumnOrder | undefined {
  const { headings, current } = order;
  if (cells.length <= current.length && !headings.includes(cells[0] ?? '')) return undefined;
  const shared = cells.filter((cell) => cell !== '' && headings.includes(cell)).length;
  const added = cells.filter((cell) => !headings.includes(cell));
  const isHeader =
    (added.length < shared && added.every(isName)) || current.every((name) => cells.includes(name));
  return shared >= 2 && isHeader ? orderUnder(cells, order) : undefined;
}

/**
 * The same for the first row of a new file, where a header is likely but not sure: a writer may carry on
 * without one. Names are a header if one is known, or if the last row before them had a number.
 */
export function readFileHeader(
  { cells }: Row,
  order: ColumnOrder,
  lastRow: Row | undefined,
): ColumnOrder | undefined {
  const isKnown = cells.some((cell) => order.headings.includes(cell));
  const isUnlikeData = lastRow?.cells.some(isNumberLike) ?? true;
  return cells.every(isName) && (isKnown || isUnlikeData) ? orderUnder(cells, order) : undefined;
}

export function reorder(row: Row, { headings, current }: ColumnOrder): Row {
  if (current === headings) return row;
  return { ...row, cells: headings.map((name) => row.cells[current.indexOf(name)] ?? '') };
}
