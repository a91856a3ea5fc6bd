import { formatTime } from '../../../formats/time.ts';
import { isTimeOfDay } from '../../../formats/values/times.ts';
import { span } from '../../../screen/line.ts';
import type { Scale } from './scale.ts';
import type { Tick } from './ticks.ts';

export const SECOND_MS = 1000;
export const MINUTE_MS = 60 * SECOND_MS;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
const MONTH_MS = 30 * DAY_MS;
const YEAR_MS = 12 * MONTH_MS;

interface Unit {
  readonly length: number;
  readonly counts: readonly number[];
  readonly pattern: string;
}

const UNITS: readonly Unit[] = [
  { length: 1, counts: [1, 2, 5, 10, 20, 50, 100, 200, 500], pattern: 'HH:mm:ss.SSS' },
  { length: SECOND_MS, counts: [1, 2, 5, 10, 15, 30], pattern: 'HH:mm:ss' },
  { length: MINUTE_MS, counts: [1, 2, 5, 10, 15, 30], pattern: 'HH:mm' },
  { length: HOUR_MS, counts: [1, 2, 3, 6, 12], pattern: 'HH:mm' },
  { length: DAY_MS, counts: [1, 2, 7, 14], pattern: 'MMM DD' },
  { length: MONTH_MS, counts: [1, 2, 3, 6], pattern: 'MMM' },
  { length: YEAR_MS, counts: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], pattern: 'YYYY' },
];

const MIN_TICK_SPACING = 9;
const MAX_TICKS = 12;

/** Returns a function for the nth round local time, `step` apart, from one at or before `start`. */
function tickTimes(start: number, step: number): (index: number) => number {
  const date = new Date(start);
  if (step >= MONTH_MS) {
    const months = step / MONTH_MS;
    const first = Math.floor((date.getFullYear() * 12 + date.getMonth()) / months) * months;
    return (index) => new Date(2000, first + index * months - 2000 * 12).getTime();
  }
  const offset = date.getTimezoneOffset() * MINUTE_MS;
  // Weeks start on a Monday, and 1 January 1970 was a Thursday.
  const origin = step >= 7 * DAY_MS ? 4 * DAY_MS : 0;
  const first = Math.floor((start - offset - origin) / step) * step + origin;
  if (step <= HOUR_MS) return (index) => first + index * step + offset;
  // Counted on the wall clock, so that ticks stay round when summer time begins or ends.
  return (index) => new Date(1970, 0, 1, (first + index * step) / HOUR_MS).getTime();
}

/** The date pattern for a tick. The first tick of a day or of a year shows that day or year. */
function patternAt(time: number, { length, pattern }: Unit): string {
  if (isTimeOfDay(time) && length < DAY_MS) return pattern;
  const date = new Date(time);
  if (length === MONTH_MS && date.getMonth() === 0) return 'YYYY';
  const isMidnight = date.getHours() === 0 && date.getMinutes() === 0;
  return isMidnight && (length === MINUTE_MS || length === HOUR_MS) ? 'MMM DD' : pattern;
}

/** As many round times as have room for their labels in `columns` columns. */
export function timeTicks({ min, max }: Scale, columns: number, minStep = 0): Tick[] {
  for (const unit of UNITS) {
    const apart = Math.max(unit.pattern.length + 4, MIN_TICK_SPACING, columns / MAX_TICKS);
    const neededStep = Math.max(minStep, ((max - min) * apart) / Math.max(columns, apart));
    const count = unit.counts.find((each) => each * unit.length >= neededStep);
    if (count === undefined) continue;
    const at = tickTimes(min, count * unit.length);
    return Array.from({ length: MAX_TICKS + 2 }, (_, index) => at(index))
      .filter((value) => value >= min && value <= max)
      .map((value) => ({ value, label: [span(formatTime(value, patternAt(value, unit)))] }));
  }
  return [];
}
