/** The times at which a range query is evaluated. */
import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/format-number.ts';

/** In milliseconds. There are `count` points, and the first is at `start`. */
export interface QueryRange {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

const DAY_MS = 86_400_000;
const ROUND_STEPS_MS = [
  [1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  [1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  [1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
].flat();

/** A chart has two dots to a cell. */
const POINTS_PER_CELL = 2;
const MIN_WIDTH = 10;
/** Prometheus refuses a query with more steps. */
const MAX_STEPS = 11_000;

export function defaultStep(range: number, width: number): number {
  const minStep = range / (Math.max(width, MIN_WIDTH) * POINTS_PER_CELL);
  return ROUND_STEPS_MS.find((step) => step >= minStep) ?? Math.ceil(minStep / DAY_MS) * DAY_MS;
}

const NEAREST_STEPS_MS = [
  [1, 2, 5, 10, 15, 20, 30].map((seconds) => seconds * 1000),
  [1, 2, 5, 10, 15, 20, 30].map((minutes) => minutes * 60_000),
  [1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
].flat();
/** For an exact step of a day or more: the days that it is under, and the days that it becomes. */
const LONG_STEPS_DAYS = [
  [7, 1],
  [21, 7],
  [42, 30],
] as const;

function nearestStep(exact: number): number {
  if (exact >= DAY_MS)
    return (LONG_STEPS_DAYS.find(([under]) => exact < under * DAY_MS)?.[1] ?? 365) * DAY_MS;
  return NEAREST_STEPS_MS.reduce((best, step) =>
    Math.abs(step - exact) <= Math.abs(best - exact) ? step : best,
  );
}

/** The round step that gives about so many points. It rounds as Grafana does, to get the same numbers. */
export function stepForPoints(range: number, points: number): number {
  return Math.max(nearestStep(range / points), Math.ceil(range / MAX_STEPS / 1000) * 1000);
}

/**
 * Aligns the points to multiples of the step, so that successive samples share them and a chart's
 * lines hold still.
 */
export function rangeEndingAt(now: number, range: number, requestedStep: number): QueryRange {
  const step = Math.max(1, Math.round(requestedStep));
  const spans = Math.ceil(range / step);
  if (spans > MAX_STEPS) {
    const minStep = formatDuration(Math.ceil(range / MAX_STEPS / 1000));
    throw new DataError(`the range has over 11,000 steps: make step ${minStep} or more`);
  }
  return { start: (Math.floor(now / step) - spans) * step, step, count: spans + 1 };
}

/** The time of a point as the API writes it, in seconds. */
export function secondsAt({ start, step }: QueryRange, index: number): number {
  return (start + index * step) / 1000;
}
