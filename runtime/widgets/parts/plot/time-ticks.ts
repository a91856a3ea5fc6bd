import { formatTime } from '../../../formats/time.ts';
import { span } from '../../../screen/line.ts';
import type { Scale } from './scale.ts';
import type { Tick } from './ticks.ts';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
const MONTH = 30 * DAY;
const YEAR = 12 * MONTH;

interface Unit {
  readonly length: number;
  readonly counts: readonly number[];
  readonly pattern: string;
}

const UNITS: readonly Unit[] = [
  { length: 1, counts: [1, 2, 5, 10, 20, 50, 100, 200, 500], pattern: 'HH:mm:ss.SSS' },
  { length: SECOND, counts: [1, 2, 5, 10, 15, 30], pattern: 'HH:mm:ss' },
  { length: MINUTE, counts: [1, 2, 5, 10, 15, 30], pattern: 'HH:mm' },
  { length: HOUR, counts: [1, 2, 3, 6, 12], pattern: 'HH:mm' },
  { length: DAY, counts: [1, 2, 7, 14], pattern: 'MMM DD' },
  { length: MONTH, counts: [1, 2, 3, 6], pattern: 'MMM' },
  { length: YEAR, counts: [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000], pattern: 'YYYY' },
];

const LEAST_COLUMNS_APART = 9;
const MOST_TICKS = 12;

/** Round moments in local time, `step` apart, from one at or before `start`. */
function moments(start: number, step: number): (index: number) => number {
  const date = new Date(start);
  if (step >= MONTH) {
    const months = step / MONTH;
    const first = Math.floor((date.getFullYear() * 12 + date.getMonth()) / months) * months;
    return (index) => new Date(2000, first + index * months - 2000 * 12).getTime();
  }
  const offset = date.getTimezoneOffset() * MINUTE;
  // Weeks start on a Monday, and 1970 did on a Thursday.
  const origin = step >= 7 * DAY ? 4 * DAY : 0;
  const first = Math.floor((start - offset - origin) / step) * step + origin;
  if (step <= HOUR) return (index) => first + index * step + offset;
  // Counted on the wall clock, so that ticks stay round when summer time begins or ends.
  return (index) => new Date(1970, 0, 1, (first + index * step) / HOUR).getTime();
}

/** The first tick of a day or of a year names it. */
function patternAt(time: number, { length, pattern }: Unit): string {
  const date = new Date(time);
  if (length === MONTH && date.getMonth() === 0) return 'YYYY';
  const isMidnight = date.getHours() === 0 && date.getMinutes() === 0;
  return isMidnight && (length === MINUTE || length === HOUR) ? 'MMM DD' : pattern;
}

/** As many round times as have room for their labels in `columns` columns. */
export function timeTicks({ min, max }: Scale, columns: number, leastStep = 0): Tick[] {
  for (const unit of UNITS) {
    const apart = Math.max(unit.pattern.length + 4, LEAST_COLUMNS_APART, columns / MOST_TICKS);
    const least = Math.max(leastStep, ((max - min) * apart) / Math.max(columns, apart));
    const count = unit.counts.find((each) => each * unit.length >= least);
    if (count === undefined) continue;
    const at = moments(min, count * unit.length);
    return Array.from({ length: MOST_TICKS + 2 }, (_, index) => at(index))
      .filter((value) => value >= min && value <= max)
      .map((value) => ({ value, label: [span(formatTime(value, patternAt(value, unit)))] }));
  }
  return [];
}
