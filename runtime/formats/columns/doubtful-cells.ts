/** Finds signs that lines without a header were split in the wrong places. */
import { isMost } from './header-like-row.ts';
import { DEVICE_NUMBERS, hasDate } from './headerless-gutters.ts';
import { isPadded, isUnit, isValue, splitWords } from './line-kinds.ts';

type Cells = readonly string[];

const DATE_WORD =
  /^(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Mon|Tue|Wed|Thu|Fri|Sat|Sun)$/;

/** Whether a column was cut from a phrase, or from the drawing of a tree. */
function isFragment(cells: Cells, isLast: boolean): boolean {
  const isPiece = (cell: string): boolean =>
    isUnit(cell) || /^(?:[|=:]|[|`+]--|[\u2500-\u257f]+)$/.test(cell);
  const isCut = (cell: string): boolean => /,$|^\([^)]+$/.test(cell);
  return isMost(cells, isPiece) || (!isLast && cells.some(isCut));
}

/** Whether a column is really several. */
function isSeveral(cells: Cells, isLast: boolean): boolean {
  const isNumberAndText = (cell: string): boolean =>
    /^\d+ \S+$/.test(cell) && !isUnit(cell.replace(/.* /, ''));
  // A hash or an address is a whole value, unlike a number, which a unit or a phrase may follow.
  const hasInnerValue = (cell: string): boolean =>
    cell.includes(' ') && !hasDate(cell) && splitWords(cell).some(isLongValue);
  return (
    cells.filter(isNumberAndText).length > 1 ||
    cells.some((cell) => isPadded(cell.replace(DEVICE_NUMBERS, ''))) ||
    (!isLast && cells.every(hasInnerValue))
  );
}

function isLongValue(word: string): boolean {
  return word.length > 6 && isValue(word);
}

/** Whether two words stand together at different places in different rows, as `dev eth0` does. */
function hasMovingPair(rows: readonly Cells[]): boolean {
  const places = new Map<string, number>();
  return rows.some((cells) =>
    cells.some((cell, at) => {
      const next = cells[at + 1];
      if (!/^[a-z]+$/.test(cell) || !next || next === cell) return false;
      const pair = `${cell} ${next}`;
      if (!places.has(pair)) places.set(pair, at);
      return places.get(pair) !== at;
    }),
  );
}

/** Whether every line has a phrase after a wide gap, such as `system boot`, that was cut in two. */
function hasCutPhrase(lines: readonly string[], rows: readonly Cells[]): boolean {
  const startsPhrase = (line: string, [word = '', next = '']: Cells): boolean =>
    /^\p{L}+$/u.test(word) && !DATE_WORD.test(word) && line.includes(`  ${word} ${next}`);
  return (rows[0] ?? []).some((_, at) =>
    rows.every(
      (cells, row) => cells[at + 1] && startsPhrase(lines[row] ?? '', cells.slice(at, at + 2)),
    ),
  );
}

export function columnsOf(rows: readonly Cells[]): string[][] {
  return (rows[0] ?? []).map((_, at) => rows.map((cells) => cells[at] ?? ''));
}

/** `rows` are the cells into which `lines` were split. */
export function hasDoubtfulCells(lines: readonly string[], rows: readonly Cells[]): boolean {
  const columns = columnsOf(rows);
  const isDoubtful = (cells: Cells, at: number): boolean =>
    isFragment(cells, at === columns.length - 1) || isSeveral(cells, at === columns.length - 1);
  // Cells that carry their own names are a record's fields, which other lines may lack.
  const isLabelled = (cells: Cells): boolean => cells.every((cell) => /^\w+: \S/.test(cell));
  if (columns.filter(isLabelled).length > 1) return true;
  const isUnpadded = !lines.some(isPadded);
  return (
    columns.some(isDoubtful) || (isUnpadded && hasMovingPair(rows)) || hasCutPhrase(lines, rows)
  );
}
