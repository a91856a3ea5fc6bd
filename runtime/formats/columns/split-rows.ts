/** Splits the rows of an aligned table into cells. */
import type { Column } from './gutters.ts';
import { isNumeric, isUnit } from './line-kinds.ts';
import { hasTextAt, type MeasuredLine, type Span, textAt, wordsOf } from './measured-line.ts';

/** A branch of a tree, as `lsblk` and `ps f` draw it. Its indent shows its depth, and so is kept. */
const BRANCH = /^ +(?:[├└│]|[|`]-|\\_|\| )/;

/** A day with its time, padded to the width of other dates: `Mar  5 10:15` or `Tue    10:15`. */
const PADDED_DATE = /^[A-Z][a-z]{2} +(?:\d )?\d\d:\d\d$/;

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
    const cells =
      splitAfterLabel(row, columns) ?? cut[index] ?? splitOverflowingRow(row, columns, holdsSpaces);
    if (!cells.includes('')) return cells;
    if (!hasStrayValue(cells) && !hasJoinedNumber(row, cells, columns)) return cells;
    if (wordsOf(row).length === columns.length) return splitByWords(row, columns.length);
    return moveStrayValues(cells);
  });
}

/**
 * Detects an empty cell beside one that holds two values, a sign that the header is not aligned
 * with the row.
 */
function hasStrayValue(cells: readonly string[]): boolean {
  const isDouble = (cell = ''): boolean =>
    cell.trimStart().includes('  ') && !PADDED_DATE.test(cell);
  return cells.some(
    (cell, at) => cell === '' && (isDouble(cells[at - 1]) || isDouble(cells[at + 1])),
  );
}

/**
 * Detects a number that stands away from its own heading, and so has joined the next value: the
 * cell neither starts under its heading nor is an amount with its unit.
 */
function hasJoinedNumber(
  { text }: MeasuredLine,
  cells: readonly string[],
  columns: readonly Column[],
): boolean {
  return cells.some((cell, at) => {
    const [, next] = /^\d+ (\S+)$/.exec(cell) ?? [];
    return next !== undefined && !isUnit(next) && !text.startsWith(cell, columns[at]?.start);
  });
}

/**
 * Splits a short row whose label runs on into empty columns, as `-/+ buffers/cache:` does in the
 * output of `free`. It has pushed nothing along if every value still ends where a heading does.
 */
function splitAfterLabel(row: MeasuredLine, columns: readonly Column[]): string[] | undefined {
  const [labels] = columns;
  if (labels?.end !== 0) return undefined;
  const end = row.ascii.indexOf(':  ') + 1;
  if (end <= labels.edge) return undefined;
  const values = wordsOf(row).filter(({ start }) => start > end);
  const cells = columns.map((column) => values.find((value) => value.end === column.end));
  if (cells.filter(Boolean).length < values.length) return undefined;
  return cells
    .with(0, { start: 0, end })
    .map((cell) => (cell ? textAt(row, cell.start, cell.end).trim() : ''));
}

/** Moves what follows a wide gap in a cell to the empty cell after it. */
function moveStrayValues(given: readonly string[]): string[] {
  const cells = [...given];
  for (const [at, cell] of given.entries()) {
    const parts = given[at + 1] === '' && !PADDED_DATE.test(cell) ? cell.split(/ {3,}/) : [];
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
 * Whether a row ends, far short of the last column, with two words that start under no heading, as
 * `run-level 3` does in the output of `who`. They are one remark, and not two cells.
 */
function isLooseEnd(
  words: readonly Span[],
  first: number,
  columns: readonly Column[],
  index: number,
): boolean {
  const [word, last] = [words[first], words[first + 1]];
  if (!word || !last || words.length > first + 2 || columns.length - index < 4) return false;
  return last.start === word.end + 1 && word.start > (columns[index]?.start ?? 0);
}

/**
 * Splits a row in which a value is too wide, and has pushed the rest along. From there on a column
 * takes one word, unless it is known to hold spaces.
 */
export function splitOverflowingRow(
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
      if (next > first && isLooseEnd(words, first, columns, index)) continue;
      const previousEnd = words[next - 1]?.end ?? 0;
      const isClose = word.start === previousEnd + 1;
      if (word.start >= edge + shift) {
        // The word that ends an overflowing phrase stays with it, if the other columns can spare it.
        const isRemark = row.ascii[word.start] === '(';
        const isLast = previousEnd > edge && (words[next + 1]?.start ?? 0) > word.end + 1;
        const isSpare = words.length - next > columns.length - index;
        if (isClose && (isLast || isRemark) && isSpare && holdsSpaces[index]) continue;
        break;
      }
      // A right-aligned number grows leftwards, into room that this column does not use.
      const isNumber = !holdsSpaces[index] && isNumeric(row.ascii.slice(word.start, word.end));
      const isNext = word.end === columns[index + 1]?.end || (isNumber && word.end > edge);
      if (shift === 0 && isNext && next > first) break;
      if (shift > 0 && next > first && (isOneEach || !holdsSpaces[index] || !isClose)) break;
    }
    const [from, to] = [words[first], words[next - 1]];
    if (next === first || !from || !to) return '';
    shift = Math.max(shift, to.end - edge);
    return textAt(row, from.start, to.end);
  });
}
