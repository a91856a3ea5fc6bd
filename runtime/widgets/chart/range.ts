/** Chooses a chart's time window and y range, with hysteresis so that a live chart seldom rescales. */
import { clamp } from '../../screen/rect.ts';
import { firstIndexFrom, medianStep } from '../parts/data/align-series.ts';
import {
  extentOf,
  halfSpan,
  NO_EXTENT,
  type Scale,
  union,
  withZero,
  withZeroIfNear,
} from '../parts/plot/scale.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '../parts/plot/time-ticks.ts';
import type { ChartData, Trace } from './data.ts';
import type { AxisOptions } from './series-options.ts';

/** The range that a y axis of a live chart last showed. */
export interface ExtentState {
  extent?: Scale;
  /** The options that `extent` was found under. It means nothing under others. */
  extentKey?: string;
  /** The time since which the data has filled less than half of `extent`. */
  oversizedSince?: number;
}

/** The time window that a live chart last showed, and the range of its left axis. */
export interface RangeState extends ExtentState {
  window: number;
}

const WINDOWS_MS = [
  [2, 5, 10, 20, 30].map((count) => count * SECOND_MS),
  [1, 2, 3, 5, 10, 15, 30].map((count) => count * MINUTE_MS),
  [1, 2, 3, 6, 12].map((count) => count * HOUR_MS),
  [1, 2, 7, 14, 30].map((count) => count * DAY_MS),
].flat();

export const INITIAL_WINDOW_MS = MINUTE_MS;

export function xExtent(traces: readonly Trace[]): Scale {
  return traces.reduce(
    (all, { points: { xs } }) =>
      union(all, { min: xs[0] ?? Infinity, max: xs.at(-1) ?? -Infinity }),
    NO_EXTENT,
  );
}

/** The usual distance between points, in the series where that is smallest. */
export function smallestStep(traces: readonly Trace[]): number | undefined {
  const step = traces.reduce(
    (smallest, { points }) => Math.min(smallest, medianStep(points) ?? smallest),
    Infinity,
  );
  return step < Infinity ? step : undefined;
}

/**
 * Returns a round duration that gives each sample about a column. The last is kept while it is
 * near.
 */
export function updateWindow(traces: readonly Trace[], columns: number, state: RangeState): number {
  const step = smallestStep(traces);
  const wanted = step === undefined ? state.window : step * clamp(columns, 20, 400);
  if (wanted > state.window * 2 || wanted < state.window / 2) {
    state.window = WINDOWS_MS.find((length) => length >= wanted * 0.75) ?? wanted;
  }
  return state.window;
}

/** The extent of a series' line, and of the raw one behind it, from the point at index `from` on. */
export function drawnExtent({ points, raw }: Pick<Trace, 'points' | 'raw'>, from = 0): Scale {
  return union(extentOf(points.ys, from), raw ? extentOf(raw.ys, from) : NO_EXTENT);
}

function extentSince(trace: Trace, since: number): Scale {
  const first = firstIndexFrom(trace.points, since);
  // The point just before the window is where its line comes in from.
  return first === 0 ? trace.extent : drawnExtent(trace, first - 1);
}

/** Returns a function that finds a series' minimum and maximum within the latest `window`. */
export function extentsInView(
  { traces }: ChartData,
  window: number | undefined,
): (index: number) => Scale | undefined {
  const since = xExtent(traces).max - (window ?? Infinity);
  return (index) => {
    const trace = traces[index];
    const first = trace ? firstIndexFrom(trace.points, since) : 0;
    return trace && first > 0 ? extentOf(trace.points.ys, first) : trace?.extent;
  };
}

/** Grows the y range at once for new values, but shrinks it only after `shrinkDelay` of small ones. */
function updateExtent(
  wanted: Scale,
  newest: number,
  shrinkDelay: number,
  state: ExtentState,
): Scale {
  const grown = union(state.extent ?? wanted, wanted);
  const isOversized = halfSpan(wanted) < halfSpan(grown) / 2;
  state.oversizedSince = isOversized ? (state.oversizedSince ?? newest) : undefined;
  const isDue =
    state.oversizedSince !== undefined && Math.abs(newest - state.oversizedSince) >= shrinkDelay;
  state.extent = isDue ? wanted : grown;
  if (isDue) state.oversizedSince = undefined;
  return state.extent;
}

/** Returns the range that the y axis must cover, over the latest `window` if there is one. */
export function updateYExtent(
  { axis, traces }: ChartData,
  window: number | undefined,
  { scale, stack }: AxisOptions,
  state: ExtentState,
): Scale {
  const extentKey = `${scale} ${stack}`;
  if (extentKey !== state.extentKey) state.extent = undefined;
  state.extentKey = extentKey;
  const newest = xExtent(traces).max;
  const since = newest - (window ?? Infinity);
  const extent = traces.reduce((all, trace) => union(all, extentSince(trace, since)), NO_EXTENT);
  const needsZero = traces.some(
    ({ kind, isStacked, isMirrored }) =>
      kind === 'area' || kind === 'bar' || isStacked || isMirrored,
  );
  const linear = needsZero ? withZero(extent) : withZeroIfNear(extent);
  const wanted = scale === 'log' ? extent : linear;
  return axis === 'history' ? updateExtent(wanted, newest, (window ?? 0) / 4, state) : wanted;
}
