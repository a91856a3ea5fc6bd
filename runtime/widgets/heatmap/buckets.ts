/** Reads a histogram's cumulative buckets over time as a grid, with the highest bucket on top. */
import { DataError, quote } from '../../formats/data-error.ts';
import type { Decimal } from '../../formats/number.ts';
import { fieldAt } from '../../formats/record.ts';
import { shortText } from '../../formats/short-text.ts';
import { formatTime } from '../../formats/time.ts';
import { lineText } from '../../screen/line.ts';
import { alignSeries } from '../parts/data/align-series.ts';
import { readSeries } from '../parts/data/series.ts';
import { numberLine } from '../parts/number-format.ts';
import { clampFinite, extentOf, NO_EXTENT, union } from '../parts/plot/scale.ts';
import type { Grid, Options } from './grid.ts';

function upperBound(written: unknown): number {
  const text = shortText(written ?? '').trim();
  const bound = /^\+?inf(?:inity)?$/i.test(text) ? Infinity : Number(text || Number.NaN);
  if (!Number.isNaN(bound)) return bound;
  throw new DataError(
    `${text ? quote(text) : 'a series with no name'} is no bucket: each needs an "le" label, as from sum by (le) (…)`,
  );
}

export function readBuckets(options: Options, decimal?: Decimal): Grid {
  const { data } = options;
  const inputs: readonly unknown[] = Array.isArray(data) ? data : [data ?? []];
  const all = inputs.flatMap((input) =>
    readSeries(input, { decimal })
      .filter(({ values }) => values.length > 0)
      .map((series) => ({
        ...series,
        bound: upperBound(fieldAt(input, 'labels.le') ?? series.label),
      })),
  );
  const { axis, points } = alignSeries(all, decimal);
  const positions = Float64Array.from(new Set(points.flatMap(({ xs }) => [...xs]))).sort();
  const columnOf = new Map([...positions].map((x, column) => [x, column]));

  // Series with the same bound, as of several instances, add up.
  const totals = new Map<number, Float64Array>();
  for (const [index, { xs, ys }] of points.entries()) {
    const bound = all[index]?.bound ?? Infinity;
    const total = totals.get(bound) ?? new Float64Array(positions.length).fill(Number.NaN);
    totals.set(bound, total);
    for (const [at, count] of ys.entries()) {
      const column = columnOf.get(xs[at] ?? 0) ?? 0;
      if (!Number.isNaN(count)) total[column] = clampFinite((total[column] || 0) + count);
    }
  }

  const xs = positions.map((_, column) => column);
  const below = new Float64Array(positions.length);
  const rows = [...totals]
    .sort(([a], [b]) => a - b)
    .map(([bound, total]) => ({
      label: bound === Infinity ? '∞' : lineText(numberLine(bound, options)),
      xs,
      ys: total.map((count, column) => {
        const own = Math.max(0, clampFinite(count - (below[column] ?? 0)));
        if (Number.isNaN(count)) return count;
        below[column] = count;
        return own;
      }),
    }))
    .reverse();
  const isTimed = axis === 'time';
  return {
    rows,
    columns: positions.length,
    columnLabels: isTimed ? [...positions].map((time) => formatTime(time, 'HH:mm')) : [],
    times: isTimed ? positions : undefined,
    extent: rows.reduce((extent, { ys }) => union(extent, extentOf(ys)), NO_EXTENT),
  };
}
