/** Positions in text that is laid out a page at a time, and moving between them by rows. */
import type { Line } from '../../../screen/line.ts';

/** Text of some `length`, in pages that can each be laid out without the others. */
export interface Paged {
  readonly count: number;
  readonly length: number;
  start(page: number): number;
  rows(page: number): readonly Line[];
}

/** A row within a page. Numbering rows from the start would mean laying out the whole text. */
export interface PagePosition {
  readonly page: number;
  readonly row: number;
}

/** The part of `Paged` that moving by rows needs. */
export type PagedRows = Pick<Paged, 'count' | 'rows'>;

export const START: PagePosition = { page: 0, row: 0 };

/** The position `rows` further on, or back. It stops at the start, and just past the last row. */
export function moveByRows(pages: PagedRows, from: PagePosition, rows: number): PagePosition {
  let page = Math.min(from.page, pages.count);
  let row = Math.min(from.row, pages.rows(page).length) + rows;
  while (row < 0 && page > 0) row += pages.rows(--page).length;
  while (page < pages.count && row >= pages.rows(page).length) row -= pages.rows(page++).length;
  return { page, row: page < pages.count ? Math.max(0, row) : 0 };
}

/** The first row in view when the last one is at the bottom. */
export function lastTop(pages: PagedRows, height: number): PagePosition {
  return moveByRows(pages, { page: pages.count, row: 0 }, -height);
}

/** Up to `count` rows, starting at a position. */
export function rowsFrom(pages: PagedRows, from: PagePosition, count: number): Line[] {
  let rows: Line[] = [];
  for (let { page, row } = from; page < pages.count && rows.length < count; page++, row = 0) {
    const more = pages.rows(page).slice(row, row + count - rows.length);
    if (more.length > 0) rows = rows.concat(more);
  }
  return rows;
}

/** About how many characters come before a position. */
export function offsetOf(pages: Paged, { page, row }: PagePosition): number {
  const start = pages.start(page);
  return row === 0
    ? start
    : start + ((pages.start(page + 1) - start) * row) / pages.rows(page).length;
}

/** The inverse of `offsetOf`. */
export function positionAt(pages: Paged, offset: number): PagePosition {
  let page = Math.floor((offset / pages.length) * pages.count);
  while (page > 0 && pages.start(page) > offset) page--;
  while (page < pages.count && pages.start(page + 1) <= offset) page++;
  const share = (offset - pages.start(page)) / (pages.start(page + 1) - pages.start(page) || 1);
  return { page, row: Math.round(share * pages.rows(page).length) };
}
