import { type Extent, hasInk, type Printed } from './printed.ts';

export interface Column extends Extent {
  /** The position just past its values. The last column runs to the end of the line. */
  readonly edge: number;
}

/** For each position, how many rows have ink there. */
function inkCounts(rows: readonly Printed[], width: number): Uint32Array {
  const counts = new Uint32Array(width);
  for (const { ink } of rows) {
    const end = Math.min(width, ink.length);
    for (let at = 0; at < end; at++) if (ink[at] !== ' ') counts[at] = (counts[at] ?? 0) + 1;
  }
  return counts;
}

/** The stretches between two headings that the fewest rows write in. */
function clearest(counts: Uint32Array, from: number, to: number): Extent[] {
  const least = counts.subarray(from, to).reduce((low, count) => Math.min(low, count), Infinity);
  const stretches: Extent[] = [];
  for (let at = from; at < to; at++) {
    if (counts[at] !== least) continue;
    const open = stretches.at(-1)?.end === at ? stretches.pop() : undefined;
    stretches.push({ start: open?.start ?? at, end: at + 1 });
  }
  return stretches;
}

function edgeBetween(left: Extent, right: Extent, counts: Uint32Array): number {
  const stretches = clearest(counts, left.end, right.start);
  const [first = 0, last = 0, past = 0] = [right.start, right.end - 1, right.end].map(
    (at) => counts[at],
  );
  // Values set to the right may hold spaces that line up too (`12 ms`); the gutter is wider.
  const isSetRight = past === 0 && last > 0 && last >= first;
  if (isSetRight && counts.subarray(left.start, left.end).some((count) => count > 0)) {
    // Of gutters as wide as each other, the one at which the left heading ends.
    const rank = ({ start, end }: Extent): number => end - start + (start === left.end ? 0.5 : 0);
    stretches.sort((a, b) => rank(a) - rank(b));
  }
  return stretches.at(-1)?.start ?? right.start;
}

/** Whether rows have labels to the left of the first heading, as those of `free` do. */
export function hasUnnamedColumn(first: Extent, rows: readonly Printed[]): boolean {
  const isLabelled = (row: Printed): boolean => {
    const start = row.ink.search(/[^ ]/);
    const end = row.ink.indexOf(' ', start);
    return end > 0 && end < first.start;
  };
  const isInMargin = (row: Printed): boolean => hasInk(row, 0) && isLabelled(row);
  return rows.some(isInMargin) || (rows.length > 0 && rows.every(isLabelled));
}

/** Finds where each heading's values end. */
export function findColumns(headings: readonly Extent[], rows: readonly Printed[]): Column[] {
  const counts = inkCounts(rows, (headings.at(-1)?.end ?? 0) + 1);
  return headings.map((heading, index) => {
    const next = headings[index + 1];
    return { ...heading, edge: next ? edgeBetween(heading, next, counts) : Infinity };
  });
}
