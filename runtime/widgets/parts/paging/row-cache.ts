import type { Line } from '../../../screen/line.ts';

const MAX_CACHED_ROWS = 20_000;

type Rows = (page: number) => readonly Line[];

/**
 * Caches each page's rows. The cache is cleared when full, so it never holds all of a huge text.
 */
export function cacheRows(layOut: Rows): Rows {
  const cache = new Map<number, readonly Line[]>();
  let rowCount = 0;
  return (page) => {
    const cached = cache.get(page);
    if (cached) return cached;
    if (rowCount > MAX_CACHED_ROWS) {
      cache.clear();
      rowCount = 0;
    }
    const rows = layOut(page);
    cache.set(page, rows);
    rowCount += rows.length;
    return rows;
  };
}
