/** Finds the edges of aligned columns from the gutters, the blank strips between them. */
import { DATE } from './line-kinds.ts';
import { hasTextAt, type MeasuredLine, type Span } from './measured-line.ts';

export interface Column extends Span {
  /** The position just past the column's values. The last column runs to the end of the line. */
  readonly edge: number;
}

/** For each position, how many rows have text there. */
export function countOccupied(rows: readonly MeasuredLine[], width: number): Uint32Array {
  const counts = new Uint32Array(width);
  for (const { ascii } of rows) {
    const end = Math.min(width, ascii.length);
    for (let at = 0; at < end; at++) if (ascii[at] !== ' ') counts[at] = (counts[at] ?? 0) + 1;
  }
  return counts;
}

/** The spans between two headings in which the fewest rows have text. */
function emptiestSpans(counts: Uint32Array, from: number, to: number): Span[] {
  const min = counts.subarray(from, to).reduce((low, count) => Math.min(low, count), Infinity);
  const spans: Span[] = [];
  for (let at = from; at < to; at++) {
    if (counts[at] !== min) continue;
    const open = spans.at(-1)?.end === at ? spans.pop() : undefined;
    spans.push({ start: open?.start ?? at, end: at + 1 });
  }
  return spans;
}

function edgeBetween(left: Span, right: Span, counts: Uint32Array): number {
  const spans = emptiestSpans(counts, left.end, right.start);
  const [first = 0, last = 0, past = 0] = [right.start, right.end - 1, right.end].map(
    (at) => counts[at],
  );
  // Right-aligned values may hold spaces that line up too (`12 ms`), so take the widest gap.
  const isRightAligned = past === 0 && last > 0 && last >= first;
  if (isRightAligned && counts.subarray(left.start, left.end).some((count) => count > 0)) {
    // Among equally wide gaps, prefer the one that starts where the left heading ends.
    const rank = ({ start, end }: Span): number => end - start + (start === left.end ? 0.5 : 0);
    spans.sort((a, b) => rank(a) - rank(b));
  }
  // If a few values run on into a left-aligned column, an edge at one of their spaces would hide that.
  const crossing = counts[right.start - 1] ?? 0;
  if (!isRightAligned && crossing > 0 && first >= 2 * crossing) return right.start - 1;
  return spans.at(-1)?.start ?? right.start;
}

/** Whether rows have labels to the left of the first heading, as those of `free` do. */
export function hasUnnamedColumn(first: Span, rows: readonly MeasuredLine[]): boolean {
  const isLabelled = (row: MeasuredLine): boolean => {
    const start = row.ascii.search(/[^ ]/);
    const end = row.ascii.indexOf(' ', start);
    return end > 0 && end < first.start;
  };
  const isInMargin = (row: MeasuredLine): boolean => hasTextAt(row, 0) && isLabelled(row);
  return rows.some(isInMargin) || (rows.length > 0 && rows.every(isLabelled));
}

/**
 * Fills the spaces in each date that stands under one heading, so that the padding of `Mar  5` is not
 * taken for a gutter.
 */
function withDatesFilled(row: MeasuredLine, headings: readonly Span[]): MeasuredLine {
  const ascii = row.ascii.replace(DATE, (date: string, at: number) => {
    const above = headings.filter(({ start, end }) => start < at + date.length && end > at);
    return above.length === 1 ? '0'.repeat(date.length) : date;
  });
  return { ...row, ascii };
}

/** Finds where each heading's values end. */
export function findColumns(headings: readonly Span[], rows: readonly MeasuredLine[]): Column[] {
  const filled = rows.map((row) => withDatesFilled(row, headings));
  const counts = countOccupied(filled, (headings.at(-1)?.end ?? 0) + 1);
  return headings.map((heading, index) => {
    const next = headings[index + 1];
    return { ...heading, edge: next ? edgeBetween(heading, next, counts) : Infinity };
  });
}
