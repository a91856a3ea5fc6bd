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

/** The order from this row on, if it is a header: one with the same names, or with more or fewer. */
export function readLaterHeader(
  { cells }: Row,
  { headings, current }: ColumnOrder,
): ColumnOrder | undefined {
  if (cells.length <= current.length && !headings.includes(cells[0] ?? '')) return undefined;
  const shared = cells.filter((cell) => cell !== '' && headings.includes(cell)).length;
  const added = cells.filter((cell) => !headings.includes(cell));
  const isHeader = added.length === 0 || current.every((name) => cells.includes(name));
  if (shared < 2 || !isHeader || hasDuplicates(cells) || hasDuplicates(headings)) return undefined;
  const all = [...headings, ...added];
  const isInOrder = all.length === cells.length && all.every((name, at) => name === cells[at]);
  return { headings: all, current: isInOrder ? all : cells };
}

export function reorder(row: Row, { headings, current }: ColumnOrder): Row {
  if (current === headings) return row;
  return { ...row, cells: headings.map((name) => row.cells[current.indexOf(name)] ?? '') };
}
