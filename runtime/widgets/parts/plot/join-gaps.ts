import type { Points } from '../data/align-series.ts';

/** Fills each gap with a straight line, if the points on its two sides are at most `limit` apart. */
export function joinGaps({ xs, ys }: Points, limit: number): Points {
  const joined = ys.slice();
  let last = -1;
  for (let index = 0; index < ys.length; index++) {
    const value = ys[index] ?? Number.NaN;
    if (Number.isNaN(value)) continue;
    if (last >= 0 && last < index - 1) {
      const start = xs[last] ?? 0;
      const width = (xs[index] ?? 0) - start;
      for (let gap = last + 1; gap < index && width <= limit; gap++) {
        const share = ((xs[gap] ?? 0) - start) / width || 0;
        joined[gap] = (ys[last] ?? 0) * (1 - share) + value * share;
      }
    }
    last = index;
  }
  return { xs, ys: joined };
}
