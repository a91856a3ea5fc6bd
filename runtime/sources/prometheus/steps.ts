/** The times at which a range query is worked out. */
import { DataError } from '../../formats/data-error.ts';
import { formatDuration } from '../../formats/quantity.ts';

/** In milliseconds. There are `count` points, and the first is at `start`. */
export interface Steps {
  readonly start: number;
  readonly step: number;
  readonly count: number;
}

const DAY = 86_400_000;
const ROUND_STEPS = [
  [1, 2, 5, 10, 15, 30].map((seconds) => seconds * 1000),
  [1, 2, 5, 10, 15, 30].map((minutes) => minutes * 60_000),
  [1, 2, 3, 6, 12].map((hours) => hours * 3_600_000),
].flat();

/** A chart has two dots to a cell. */
const POINTS_PER_CELL = 2;
const NARROWEST = 10;
/** Prometheus refuses more. */
const MOST_STEPS = 11_000;

export function stepFor(range: number, width: number): number {
  const least = range / (Math.max(width, NARROWEST) * POINTS_PER_CELL);
  return ROUND_STEPS.find((step) => step >= least) ?? Math.ceil(least / DAY) * DAY;
}

/** On multiples of the step, so that each reading has the points of the last, and lines hold still. */
export function stepsUpTo(now: number, range: number, wanted: number): Steps {
  const step = Math.max(1, Math.round(wanted));
  const spans = Math.ceil(range / step);
  if (spans > MOST_STEPS) {
    const least = formatDuration(Math.ceil(range / MOST_STEPS / 1000));
    throw new DataError(`the range has over 11,000 steps: make step ${least} or more`);
  }
  return { start: (Math.floor(now / step) - spans) * step, step, count: spans + 1 };
}

/** The time of a point as the API writes it, in seconds. */
export function secondsAt({ start, step }: Steps, index: number): number {
  return (start + index * step) / 1000;
}
