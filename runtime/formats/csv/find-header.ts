/** Tells the header from the titles, comments and notes that may stand above it. */
import { MAX_HEADER_DEPTH } from '../table-page.ts';
import { isComment, type PreviewRow } from './preview.ts';

const MAX_PROBE_ROWS = 5;

/** A number or a date. A year is as likely to be a heading. */
function isValue(cell: string): boolean {
  return /^[-+\p{Sc}]{0,2}[.,_]?\d/u.test(cell) && !/^(?:19|20)\d\d$/.test(cell);
}

export function hasValues({ cells }: PreviewRow): boolean {
  return cells.some(isValue);
}

/** A sentence has a space after its comma, which a program seldom writes. */
export function isProse({ text }: PreviewRow): boolean {
  return /^[^,;]+[,;] +[^\s,;]/.test(text);
}

function hasOneCell({ cells }: PreviewRow): boolean {
  return cells.findIndex(Boolean) === cells.findLastIndex(Boolean);
}

/** `# time,value` above rows of values is a header, and so is `#,name`. */
function isCommentedHeader(row: PreviewRow, next: PreviewRow | undefined): boolean {
  if (row.cells[0] === '#' && row.usedCells > 1) return true;
  if (!next || isComment(next.text)) return next === undefined && /^#[^\s#]/.test(row.text);
  if (row.usedCells < 2 || row.cells.length !== next.cells.length || next.isAfterBlank)
    return false;
  return hasValues(next) || (/^#\w+$/.test(row.cells[0] ?? '') && !isProse(row));
}

/** Whether a row with one cell is a title, and not a header whose other headings are blank. */
function isTitle(row: PreviewRow, below: readonly PreviewRow[]): boolean {
  const full = below.find((other) => !hasOneCell(other));
  if (!full) return false;
  if (row.cells.length < full.usedCells) return true;
  return !hasValues(full) && (row.usedCells === 1 || full.cells.length > 2);
}

/** Whether `note` has a few headings that each stand over a group of the columns that `row` names. */
function isGroupLine(note: PreviewRow, row: PreviewRow, below: readonly PreviewRow[]): boolean {
  if (row.usedCells <= 2) return false;
  if (note.cells.filter(Boolean).length * 2 <= row.usedCells) return true;
  // With more headings than that, `row` must show by itself that it is a header.
  const namesValues = (cell: string, at: number): boolean =>
    !/^(?:\W*|n\/?a|nan|null|none|unknown)$/i.test(cell) &&
    below.every(({ cells }) => isValue(cells[at] ?? ''));
  const hasGap = note.cells.slice(1, note.usedCells).includes('');
  return hasGap && !hasValues(note) && row.cells.every(Boolean) && row.cells.some(namesValues);
}

/** Whether `row` is more likely the header than the rows of several cells above it. */
function isBetterHeader(
  row: PreviewRow,
  above: readonly PreviewRow[],
  below: readonly PreviewRow[],
): boolean {
  if (hasOneCell(row) || isComment(row.text) || hasValues(row)) return false;
  if (below.length === 0 || below.some(({ usedCells }) => usedCells > row.cells.length))
    return false;
  const isOverValues = below.slice(0, 2).some(hasValues);
  const isSetOff = isOverValues || row.isAfterBlank;
  return above.every((note, at) => {
    if (at > 0 && (hasOneCell(note) || isComment(note.text))) return true;
    if (isProse(note) && !isProse(row)) return isSetOff || note.usedCells !== row.usedCells;
    if (note.usedCells < row.usedCells) return isSetOff;
    return isOverValues && (isGroupLine(note, row, below) || (row.isAfterBlank && hasValues(note)));
  });
}

/** The index of the first row that is not a comment. */
export function firstNonComment(rows: readonly PreviewRow[]): number {
  return rows.findIndex(({ text }) => !isComment(text));
}

/** The index of the header; -1 if there are only comments. */
export function findHeader(rows: readonly PreviewRow[]): number {
  const under = (at: number, count: number): PreviewRow[] =>
    rows.slice(at + 1, at + 1 + count).filter(({ text }) => !isComment(text));
  const first = rows.findIndex((row, at) => {
    if (isComment(row.text)) return isCommentedHeader(row, rows[at + 1]);
    return !hasOneCell(row) || !isTitle(row, under(at, MAX_HEADER_DEPTH));
  });
  if (first < 0) return first;
  const later = rows
    .slice(first, first + MAX_HEADER_DEPTH)
    .findIndex(
      (row, at) =>
        at > 0 &&
        isBetterHeader(row, rows.slice(first, first + at), under(first + at, MAX_PROBE_ROWS)),
    );
  return first + Math.max(0, later);
}

/** In a file of one column, the header is the name that stands right above the values. */
export function findOnlyHeading(rows: readonly PreviewRow[]): number {
  const first = firstNonComment(rows);
  const values = rows.findIndex((row, at) => at > first && hasValues(row));
  const isSetApart = values > first + 1 && values - first < 4 && rows[values - 1]?.isAfterBlank;
  return isSetApart ? values - 1 : first;
}
