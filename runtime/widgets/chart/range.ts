/** How much of time, and of the y axis, a chart shows. A live one changes them seldom. */
import { clamp } from '../../screen/rect.ts';
import { firstFrom, usualStep } from '../parts/data/points.ts';
import {
  extentOf,
  halfSpan,
  NO_EXTENT,
  type Scale,
  union,
  withZero,
  withZeroIfNear,
} from '../parts/plot/scale.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../parts/plot/time-ticks.ts';
import type { ChartData, Trace } from './data.ts';

/** What a live chart showed last. */
export interface Held {
  window: number;
  extent?: Scale;
  /** Since when the data has used only a small part of `extent`. */
  looseSince?: number;
}

const WINDOWS = [
  [2, 5, 10, 20, 30].map((count) => count * SECOND),
  [1, 2, 3, 5, 10, 15, 30].map((count) => count * MINUTE),
  [1, 2, 3, 6, 12].map((count) => count * HOUR),
  [1, 2, 7, 14, 30].map((count) => count * DAY),
].flat();

export const FIRST_WINDOW = MINUTE;

export function xExtent(traces: readonly Trace[]): Scale {
  return traces.reduce(
    (all, { points: { xs } }) =>
      union(all, { min: xs[0] ?? Infinity, max: xs.at(-1) ?? -Infinity }),
    NO_EXTENT,
  );
}

/** The distance between points in the series that has them closest. */
export function finestStep(traces: readonly Trace[]): number | undefined {
  const step = traces.reduce(
    (least, { points }) => Math.min(least, usualStep(points) ?? least),
    Infinity,
  );
  return step < Infinity ? step : undefined;
}

/** A round length of time that gives each sample a column or so. */
export function steadyWindow(traces: readonly Trace[], columns: number, held: Held): number {
  const step = finestStep(traces);
  const wanted = step === undefined ? held.window : step * clamp(columns, 20, 400);
  if (wanted > held.window * 2 || wanted < held.window / 2) {
    held.window = WINDOWS.find((length) => length >= wanted * 0.75) ?? wanted;
  }
  return held.window;
}

function extentSince({ points, extent }: Trace, since: number): Scale {
  const first = firstFrom(points, since);
  // The point just before the window is where its line comes in from.
  return first === 0 ? extent : extentOf(points.ys, first - 1);
}

/** Gives the least and greatest of a series' points within the latest `window`. */
export function extentsInView(
  { traces }: ChartData,
  window: number | undefined,
): (index: number) => Scale | undefined {
  const since = xExtent(traces).max - (window ?? Infinity);
  return (index) => {
    const trace = traces[index];
    const first = trace ? firstFrom(trace.points, since) : 0;
    return trace && first > 0 ? extentOf(trace.points.ys, first) : trace?.extent;
  };
}

/** Grows at once to hold new values, but shrinks only after they have stayed small for a while. */
function steady(wanted: Scale, newest: number, patience: number, held: Held): Scale {
  const grown = union(held.extent ?? wanted, wanted);
  const isLoose = halfSpan(wanted) < halfSpan(grown) / 2;
  held.looseSince = isLoose ? (held.looseSince ?? newest) : undefined;
  const isDue = held.looseSince !== undefined && Math.abs(newest - held.looseSince) >= patience;
  held.extent = isDue ? wanted : grown;
  if (isDue) held.looseSince = undefined;
  return held.extent;
}

/** The values that the y axis must hold, over the latest `window` if there is one. */
export function yExtent(
  { axis, traces }: ChartData,
  window: number | undefined,
  held: Held,
): Scale {
  const newest = xExtent(traces).max;
  const since = newest - (window ?? Infinity);
  const extent = traces.reduce((all, trace) => union(all, extentSince(trace, since)), NO_EXTENT);
  const isFilled = traces.some(({ kind }) => kind === 'area' || kind === 'bar');
  const wanted = isFilled ? withZero(extent) : withZeroIfNear(extent);
  return axis === 'history' ? steady(wanted, newest, (window ?? 0) / 4, held) : wanted;
}
