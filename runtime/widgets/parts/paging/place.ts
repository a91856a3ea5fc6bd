import type { Line } from '../../../screen/line.ts';

/** Text of some `length`, in pages that can each be laid out without the others. */
export interface Paged {
  readonly count: number;
  readonly length: number;
  start(page: number): number;
  rows(page: number): readonly Line[];
}

/** A row of the text. Rows are never counted from the start, which would mean reading it all. */
export interface Place {
  readonly page: number;
  readonly row: number;
}

/** All that it takes to move by rows. */
export type PagedRows = Pick<Paged, 'count' | 'rows'>;

export const START: Place = { page: 0, row: 0 };

/** The place `rows` further on, or back. It stops at the start, and just past the last row. */
export function move(pages: PagedRows, from: Place, rows: number): Place {
  let page = Math.min(from.page, pages.count);
  let row = Math.min(from.row, pages.rows(page).length) + rows;
  while (row < 0 && page > 0) row += pages.rows(--page).length;
  while (page < pages.count && row >= pages.rows(page).length) row -= pages.rows(page++).length;
  return { page, row: page < pages.count ? Math.max(0, row) : 0 };
}

/** The first row in view when the last one is at the bottom. */
export function lastTop(pages: PagedRows, height: number): Place {
  return move(pages, { page: pages.count, row: 0 }, -height);
}

/** Up to `count` rows, from a place on. */
export function rowsFrom(pages: PagedRows, from: Place, count: number): Line[] {
  let rows: Line[] = [];
  for (let { page, row } = from; page < pages.count && rows.length < count; page++, row = 0) {
    const more = pages.rows(page).slice(row, row + count - rows.length);
    if (more.length > 0) rows = rows.concat(more);
  }
  return rows;
}

/** About how many characters come before a place. */
export function offsetOf(pages: Paged, { page, row }: Place): number {
  const start = pages.start(page);
  return row === 0
    ? start
    : start + ((pages.start(page + 1) - start) * row) / pages.rows(page).length;
}

/** The inverse of `offsetOf`. */
export function placeAt(pages: Paged, offset: number): Place {
  let page = Math.floor((offset / pages.length) * pages.count);
  while (page > 0 && pages.start(page) > offset) page--;
  while (page < pages.count && pages.start(page + 1) <= offset) page++;
  const share = (offset - pages.start(page)) / (pages.start(page + 1) - pages.start(page) || 1);
  return { page, row: Math.round(share * pages.rows(page).length) };
}
