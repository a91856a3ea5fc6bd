/** Stacks series: positive values upwards from zero, and negative ones downwards. */
import type { Points } from '../data/align-series.ts';
import { clampFinite } from './scale.ts';

export interface Stack {
  /** Every x that any series has. */
  readonly xs: Float64Array;
  /** For each series, its signed thickness at each x, or NaN for a gap. */
  readonly amounts: readonly Float64Array[];
  /** The thickness of the whole stack at each x. */
  readonly totals: Float64Array;
}

/** Bounds the work for many series that share no x. Past it, only every nth x is kept. */
const MAX_STACKED_POINTS = 1_000_000;

export function sharedXs(all: readonly Points[]): Float64Array {
  const joined = new Float64Array(all.reduce((sum, { xs }) => sum + xs.length, 0));
  let length = 0;
  for (const { xs } of all) {
    joined.set(xs, length);
    length += xs.length;
  }
  const distinct = joined.sort().filter((x, at) => x !== joined[at - 1]);
  const stride = Math.ceil((distinct.length * all.length) / MAX_STACKED_POINTS);
  if (stride <= 1) return distinct;
  return distinct.filter((_, at) => (distinct.length - 1 - at) % stride === 0);
}

/** What a series amounts to at an x that only others have. `hold` also carries its last value on. */
export type Fill = 'none' | 'interpolate' | 'hold';

function resample({ xs, ys }: Points, shared: Float64Array, fill: Fill): Float64Array {
  let next = 0;
  return shared.map((x) => {
    while ((xs[next] ?? Infinity) <= x) next++;
    const from = xs[next - 1] ?? Number.NaN;
    const value = ys[next - 1] ?? Number.NaN;
    if (from === x) return value;
    if (fill === 'none') return Number.NaN;
    if (next === xs.length) return fill === 'hold' ? value : Number.NaN;
    const share = (x - from) / ((xs[next] ?? 0) - from);
    return value * (1 - share) + (ys[next] ?? Number.NaN) * share;
  });
}

export function createStack(
  all: readonly Points[],
  xs: Float64Array,
  fill: Fill,
  isPercent: boolean,
): Stack {
  const values = all.map((points) => resample(points, xs, fill));
  const totals = new Float64Array(xs.length);
  for (const ys of values) {
    for (let at = 0; at < xs.length; at++) totals[at] = (totals[at] ?? 0) + Math.abs(ys[at] || 0);
  }
  const toShares = (ys: Float64Array): Float64Array =>
    ys.map((value, at) => (value / (totals[at] ?? 0)) * 100);
  return { xs, amounts: isPercent ? values.map(toShares) : values, totals };
}

/** The outer edge of each series: the running total of those on its side of zero. */
export function stackEdges({ xs, amounts }: Stack): Float64Array[] {
  const above = new Float64Array(xs.length);
  const below = new Float64Array(xs.length);
  return amounts.map((ys) => {
    const isNegative = ys.some((value) => value < 0) && !ys.some((value) => value > 0);
    return ys.map((value, at) => {
      if (Number.isNaN(value)) return value;
      const side = value < 0 || isNegative ? below : above;
      side[at] = clampFinite((side[at] ?? 0) + value);
      return side[at];
    });
  });
}
