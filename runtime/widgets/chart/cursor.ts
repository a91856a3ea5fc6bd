/** A chart's cursor and its movements. It is stored as an x value, so new samples do not move it. */
import { clamp } from '../../screen/rect.ts';
import { firstIndexFrom, labelIds, type Points } from '../parts/data/align-series.ts';
import type { ChartData } from './data.ts';
import { drawnExtent, smallestStep, xExtent } from './range.ts';
import { bandWidth } from './x-axis.ts';

export interface Cursor {
  readonly x: number;
  /** The index among several points with the same x. */
  readonly nth: number;
  /** On a category axis, the labels that `x` is an index into. */
  readonly labels: readonly unknown[];
}

/** The index of the first point beyond `x`. */
function firstAfter(points: Points, x: number): number {
  let index = firstIndexFrom(points, x);
  while (points.xs[index] === x) index++;
  return index;
}

function nearestIndex(points: Points, x: number): number {
  const after = firstIndexFrom(points, x);
  const [left = -Infinity, right = Infinity] = [points.xs[after - 1], points.xs[after]];
  return x - left < right - x ? after - 1 : after;
}

function countAt({ traces }: ChartData, x: number): number {
  return traces.reduce(
    (most, { points }) => Math.max(most, firstAfter(points, x) - firstIndexFrom(points, x)),
    0,
  );
}

/** Sources are never sampled at quite the same instant, so points this close count as one. */
function xTolerance({ axis, traces }: ChartData): number {
  return axis === 'history' ? (smallestStep(traces) ?? 1000) / 2 : 0;
}

/** The x of the series' point within `tolerance` of `x`, if there is one. */
function matchingX(points: Points, x: number, tolerance: number): number | undefined {
  const near = points.xs[nearestIndex(points, x)];
  return near !== undefined && Math.abs(near - x) <= tolerance ? near : undefined;
}

/** Each series' value at the cursor, or NaN. Between its samples, a source has its last value. */
export function valuesAt(data: ChartData, { x, nth }: Cursor): number[] {
  const tolerance = xTolerance(data);
  return data.traces.map(({ points }) => {
    const own = matchingX(points, x, tolerance);
    const index = firstIndexFrom(points, own ?? x);
    if (own !== undefined)
      return (points.xs[index + nth] === own ? points.ys[index + nth] : undefined) ?? Number.NaN;
    return (data.axis === 'history' ? points.ys[index - 1] : undefined) ?? Number.NaN;
  });
}

/** A cursor on the point nearest to `x`. */
export function cursorNear({ traces, labels }: ChartData, x: number): Cursor | undefined {
  const { min, max } = xExtent(traces);
  const wanted = clamp(x, min, max);
  const [nearest] = traces
    .flatMap(({ points }) => points.xs[nearestIndex(points, wanted)] ?? [])
    .sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted));
  return nearest === undefined ? undefined : { x: nearest, nth: 0, labels };
}

/** Finds the cursor's point in new data, or the nearest point if it has gone. */
export function relocateCursor(data: ChartData, cursor: Cursor): Cursor | undefined {
  const { labels } = data;
  const isRelabelled = labels.length > 0 && labels !== cursor.labels;
  const index = isRelabelled
    ? labelIds(labels).indexOf(labelIds(cursor.labels)[cursor.x] ?? '')
    : -1;
  const found = cursorNear(data, index < 0 ? cursor.x : index);
  return found && { ...found, nth: Math.min(cursor.nth, countAt(data, found.x) - 1) };
}

/** Moves the cursor one point forwards or back, stopping at the ends. */
export function stepCursor(data: ChartData, cursor: Cursor, step: 1 | -1): Cursor {
  const nth = cursor.nth + step;
  if (nth >= 0 && nth < countAt(data, cursor.x)) return { ...cursor, nth };
  const tolerance = xTolerance(data);
  const [x] = data.traces
    .flatMap(({ points }) => {
      const own = matchingX(points, cursor.x, tolerance) ?? cursor.x;
      return points.xs[step > 0 ? firstAfter(points, own) : firstIndexFrom(points, own) - 1] ?? [];
    })
    .sort((a, b) => step * (a - b));
  return x === undefined ? cursor : { ...cursor, x, nth: step > 0 ? 0 : countAt(data, x) - 1 };
}

/** Where a window must end to keep the cursor in view. Undefined if it can end at the newest point. */
export function windowEnd(
  data: ChartData,
  window: number,
  { x }: Cursor,
  last = Infinity,
): number | undefined {
  const hasBars = data.traces.some(({ kind }) => kind === 'bar');
  const reach = Math.max(0, window * 0.98 - (hasBars ? bandWidth(data, window) : 0));
  const end = clamp(last, x, x + reach);
  return end < xExtent(data.traces).max ? end : undefined;
}

/** The data without the points beyond `end`. */
export function truncateData(data: ChartData, end: number): ChartData {
  const cut = (points: Points): Points => {
    const count = firstAfter(points, end);
    return { xs: points.xs.subarray(0, count), ys: points.ys.subarray(0, count) };
  };
  const traces = data.traces.map((trace) => {
    const [points, raw] = [cut(trace.points), trace.raw && cut(trace.raw)];
    return { ...trace, points, raw, extent: drawnExtent({ points, raw }) };
  });
  return { ...data, traces };
}
