/** Tells the header from the titles, comments and notes that may stand above it. */
import { HEADER_DEPTH } from '../page.ts';
import { isComment, type Sketch } from './outline.ts';

const JUDGED_ROWS = 5;

/** A number or a date. A year is as likely to be a heading. */
function isValue(cell: string): boolean {
  return /^[-+\p{Sc}]{0,2}[.,_]?\d/u.test(cell) && !/^(?:19|20)\d\d$/.test(cell);
}

export function hasValues({ cells }: Sketch): boolean {
  return cells.some(isValue);
}

/** A sentence has a space after its comma, which a program seldom writes. */
export function isProse({ text }: Sketch): boolean {
  return /^[^,;]+[,;] +[^\s,;]/.test(text);
}

function isLone({ cells }: Sketch): boolean {
  return cells.findIndex(Boolean) === cells.findLastIndex(Boolean);
}

/** `# time,value` above rows of values is a header, and so is `#,name`. */
function isCommentedHeader(row: Sketch, next: Sketch | undefined): boolean {
  if (row.cells[0] === '#' && row.used > 1) return true;
  if (!next || isComment(next.text)) return next === undefined && /^#[^\s#]/.test(row.text);
  if (row.used < 2 || row.cells.length !== next.cells.length || next.isAfterBlank) return false;
  return hasValues(next) || (/^#\w+$/.test(row.cells[0] ?? '') && !isProse(row));
}

/** Whether a row with one cell is a title, and not a header whose other headings are blank. */
function isTitle(row: Sketch, below: readonly Sketch[]): boolean {
  const full = below.find((other) => !isLone(other));
  if (!full) return false;
  if (row.cells.length < full.used) return true;
  return !hasValues(full) && (row.used === 1 || full.cells.length > 2);
}

/** Whether `row` shows itself to be the header, in spite of the rows of several cells above it. */
function outranks(row: Sketch, above: readonly Sketch[], below: readonly Sketch[]): boolean {
  if (isLone(row) || isComment(row.text) || hasValues(row)) return false;
  if (below.length === 0 || below.some(({ used }) => used > row.cells.length)) return false;
  const isOverValues = below.slice(0, 2).some(hasValues);
  const isSetOff = isOverValues || row.isAfterBlank;
  return above.every((note, at) => {
    if (at > 0 && (isLone(note) || isComment(note.text))) return true;
    if (isProse(note) && !isProse(row)) return isSetOff || note.used !== row.used;
    if (note.used < row.used) return isSetOff;
    // A few headings that each stand over a group of columns.
    const isGroups = row.used > 2 && note.cells.filter(Boolean).length * 2 <= row.used;
    return isOverValues && (isGroups || (row.isAfterBlank && hasValues(note)));
  });
}

/** The index of the first row that is no comment. */
export function pastComments(rows: readonly Sketch[]): number {
  return rows.findIndex(({ text }) => !isComment(text));
}

/** The index of the header; -1 if there are only comments. */
export function findHeader(rows: readonly Sketch[]): number {
  const under = (at: number, count: number): Sketch[] =>
    rows.slice(at + 1, at + 1 + count).filter(({ text }) => !isComment(text));
  const first = rows.findIndex((row, at) => {
    if (isComment(row.text)) return isCommentedHeader(row, rows[at + 1]);
    return !isLone(row) || !isTitle(row, under(at, HEADER_DEPTH));
  });
  if (first < 0) return first;
  const later = rows
    .slice(first, first + HEADER_DEPTH)
    .findIndex(
      (row, at) =>
        at > 0 && outranks(row, rows.slice(first, first + at), under(first + at, JUDGED_ROWS)),
    );
  return first + Math.max(0, later);
}

/** In a file of one column, the header is the name that stands right above the values. */
export function findOnlyHeading(rows: readonly Sketch[]): number {
  const first = pastComments(rows);
  const values = rows.findIndex((row, at) => at > first && hasValues(row));
  const isSetApart = values > first + 1 && values - first < 4 && rows[values - 1]?.isAfterBlank;
  return isSetApart ? values - 1 : first;
}
