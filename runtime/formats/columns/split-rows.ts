/** Splits the rows of an aligned table into cells. */
import type { Column } from './gutters.ts';
import { hasTextAt, type MeasuredLine, textAt, wordsOf } from './measured-line.ts';

/** A branch of a tree, as `lsblk` and `ps f` draw it. Its indent shows its depth, and so is kept. */
const BRANCH = /^ +(?:[├└│]|[|`]-|\\_|\| )/;

export function splitByWords(row: MeasuredLine, count: number): string[] {
  return wordsOf(row)
    .slice(0, count)
    .map(({ start, end }, index) => textAt(row, start, index < count - 1 ? end : Infinity).trim());
}

/** Whether no word of a row lies across the edge of a column. */
export function fitsColumns(row: MeasuredLine, columns: readonly Column[]): boolean {
  return columns.every(({ edge }) => !hasTextAt(row, edge) || !hasTextAt(row, edge - 1));
}

export function splitRows(rows: readonly MeasuredLine[], columns: readonly Column[]): string[][] {
  const cut = rows.map((row) =>
    fitsColumns(row, columns) ? splitByPosition(row, columns) : undefined,
  );
  const holdsSpaces = columns.map((_, index) => cut.some((cells) => cells?.[index]?.includes(' ')));
  return rows.map((row, index) => {
    const cells = cut[index] ?? splitOverflowingRow(row, columns, holdsSpaces);
    if (!hasStrayValue(cells) && !hasLateNumber(row, cells, columns)) return cells;
    if (wordsOf(row).length === columns.length) return splitByWords(row, columns.length);
    return moveStrayValues(cells);
  });
}

/**
 * Detects an empty cell beside one that holds two values, a sign that the header is not aligned
 * with the row.
 */
function hasStrayValue(cells: readonly string[]): boolean {
  const isDouble = (cell = ''): boolean => cell.trimStart().includes('  ');
  return cells.some(
    (cell, at) => cell === '' && (isDouble(cells[at - 1]) || isDouble(cells[at + 1])),
  );
}

/**
 * Detects a number that belongs in an empty cell, but stands just past its heading and so has
 * joined the text of the next column.
 */
function hasLateNumber(
  row: MeasuredLine,
  cells: readonly string[],
  columns: readonly Column[],
): boolean {
  return columns.some(({ start, end }, at) => {
    if (cells[at - 1] !== '' || !/^\d+ \S+$/.test(cells[at] ?? '')) return false;
    const [number, text] = wordsOf(row).filter(
      (word) => word.start >= (columns[at - 1]?.edge ?? 0),
    );
    return number !== undefined && number.end <= start && text?.end !== end;
  });
}

/** Moves what follows a wide gap in a cell to the empty cell after it. */
function moveStrayValues(given: readonly string[]): string[] {
  const cells = [...given];
  for (const [at, cell] of given.entries()) {
    const parts = given[at + 1] === '' ? cell.split(/ {3,}/) : [];
    if (parts.length === 2 && /^[^\s│|]/.test(cell)) cells.splice(at, 2, ...parts);
  }
  return cells;
}

function splitByPosition(row: MeasuredLine, columns: readonly Column[]): string[] {
  let from = 0;
  return columns.map(({ start, edge }) => {
    const cell = textAt(row, from, edge).trim();
    const indented = textAt(row, start, edge);
    from = edge;
    return BRANCH.test(indented) && indented.trim() === cell ? indented.trimEnd() : cell;
  });
}

/**
 * Splits a row in which a value is too wide, and has pushed the rest along. From there on a column
 * takes one word, unless it is known to hold spaces.
 */
function splitOverflowingRow(
  row: MeasuredLine,
  columns: readonly Column[],
  holdsSpaces: readonly boolean[],
): string[] {
  const words = wordsOf(row);
  let next = 0;
  let shift = 0;
  return columns.map(({ edge }, index) => {
    const first = next;
    const isOneEach = shift > 0 && words.length - next === columns.length - index;
    for (let word = words[next]; word; word = words[++next]) {
      if (edge === Infinity || (isOneEach && next === first)) continue;
      if (word.start >= edge + shift) break;
      // A right-aligned number grows leftwards, into room that this column does not use.
      if (shift === 0 && word.end === columns[index + 1]?.end && next > first) break;
      const isClose = word.start === (words[next - 1]?.end ?? 0) + 1;
      if (shift > 0 && next > first && (isOneEach || !holdsSpaces[index] || !isClose)) break;
    }
    const [from, to] = [words[first], words[next - 1]];
    if (next === first || !from || !to) return '';
    shift = Math.max(shift, to.end - edge);
    return textAt(row, from.start, to.end);
  });
}
