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
const MAX_STACKED_POINTS = 400_000;

/** Merges two ascending lists into one without duplicates. */
function mergeXs(a: Float64Array, b: Float64Array): Float64Array {
  const merged = new Float64Array(a.length + b.length);
  let length = 0;
  for (let inA = 0, inB = 0; inA < a.length || inB < b.length; ) {
    const x = Math.min(a[inA] ?? Infinity, b[inB] ?? Infinity);
    merged[length++] = x;
    while (a[inA] === x) inA++;
    while (b[inB] === x) inB++;
  }
  return merged.subarray(0, length);
}

export function sharedXs(all: readonly Points[]): Float64Array {
  const distinct = all.map(({ xs }) => xs).reduce(mergeXs, new Float64Array(0));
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
