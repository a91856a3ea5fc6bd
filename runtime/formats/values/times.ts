/** Reads a column of dates and times, whose cells decide together how each is read. */
import { textOf } from '../number.ts';
import { fromIso, toTime } from '../time.ts';
import {
  type DateOrder,
  type DateText,
  parseDateText,
  provenOrder,
  readsTwoWays,
  toMoment,
} from './date-text.ts';

export interface Times {
  /** Milliseconds since 1970. A gap is NaN. Times of day alone fall on the first day of 1970. */
  readonly times: Float64Array;
  /** No cell tells whether the day or the month is first. The month has been taken to be. */
  readonly isAmbiguous: boolean;
  /** Some cell has no year, or no date at all. */
  readonly isPartial: boolean;
}

const DAY_MS = 86_400_000;
/** The 29th of February can be eight years back. */
const MAX_YEARS_BACK = 8;

/** From 2001 to 2096, in seconds or in any thousandth of them. */
export function isUnixTime(value: number): boolean {
  return [1e9, 1e12, 1e15, 1e18].some((from) => value >= from && value < from * 4);
}

/** Whether a moment from `readTimes` was a time of day without a date. */
export function isTimeOfDay(time: number): boolean {
  return Math.abs(time) < 2 * DAY_MS;
}

/** The one order that a column's dates prove: a `31/01/2024` decides how `01/02/2024` is read. */
export function columnOrder(dates: readonly (DateText | undefined)[]): DateOrder | undefined {
  const proven = new Set(dates.map((date) => date && provenOrder(date)));
  proven.delete(undefined);
  return proven.size === 1 ? [...proven][0] : undefined;
}

/** `ls`, `ps` and syslog leave out the year or the day of what is recent. */
function latestPast(date: DateText, now: Date): number {
  const year = now.getFullYear();
  if (date.month === undefined)
    return toMoment({ ...date, year, month: now.getMonth() + 1, day: now.getDate() });
  for (let back = 0; back <= MAX_YEARS_BACK; back++) {
    const time = toMoment({ ...date, year: year - back });
    if (time <= now.getTime() + DAY_MS) return time;
  }
  return Number.NaN;
}

/** A cell that is a whole moment by itself, or else its parts. */
function readCell(cell: unknown): number | DateText {
  const text = typeof cell === 'number' ? String(cell) : (textOf(cell) ?? '');
  if (/^[1-3]\d{9}(?:\d{3})?$/.test(text)) return toTime(Number(text)) ?? Number.NaN;
  const iso = fromIso(text);
  if (iso !== undefined) return iso;
  // A zone that is not known is left out, which keeps the times in order and as they are written.
  const parts = parseDateText(text) ?? parseDateText(text.replace(/(?<=:\d\d) [A-Z]{2,4}T\b/, ''));
  if (parts) return parts;
  if (/^(?:19|20)\d\d$/.test(text)) return { year: Number(text), month: 1, day: 1 };
  const isSmallNumber = !Number.isNaN(Number(text)) && !isUnixTime(Number(text));
  return (isSmallNumber ? null : toTime(text)) ?? Number.NaN;
}

function readAsWritten(cells: readonly unknown[]): Times {
  const read = cells.map(readCell);
  const dates = read.filter((cell) => typeof cell !== 'number');
  const order = columnOrder(dates);
  const now = new Date();
  const hasDays = read.some((cell) =>
    typeof cell === 'number' ? !Number.isNaN(cell) : cell.month !== undefined,
  );
  // Days alone, such as `Mar 15`, are those of one calendar year.
  const isCalendar = dates.every(({ year, clock }) => year === undefined && clock === undefined);
  const momentOf = (date: DateText): number => {
    if (date.year !== undefined || !hasDays) return toMoment(date, order ?? provenOrder(date));
    const inThisYear = isCalendar ? toMoment({ ...date, year: now.getFullYear() }) : Number.NaN;
    return Number.isNaN(inThisYear) ? latestPast(date, now) : inThisYear;
  };
  const times = new Float64Array(cells.length);
  for (let index = 0; index < times.length; index++) {
    const cell = read[index] ?? Number.NaN;
    times[index] = typeof cell === 'number' ? cell : momentOf(cell);
  }
  return {
    times,
    isAmbiguous: !order && dates.some((date) => readsTwoWays(date) && !provenOrder(date)),
    isPartial: dates.some(({ year }) => year === undefined),
  };
}

function spanOf({ times }: Times): number {
  const known = times.filter((time) => !Number.isNaN(time)).sort();
  return (known.at(-1) ?? 0) - (known[0] ?? 0);
}

const countGaps = ({ times }: Times): number => times.filter(Number.isNaN).length;

/** `24-03-15` has its year at the end that gives more dates, or else dates closer together. */
export function readTimes(cells: readonly unknown[]): Times {
  const yearLast = readAsWritten(cells);
  const isShort = (cell: unknown): boolean => /^\d\d-\d\d-\d\d\b/.test(textOf(cell) ?? '');
  if (!cells.slice(0, 3).some(isShort)) return yearLast;
  const yearFirst = readAsWritten(
    cells.map((cell) => (isShort(cell) ? `20${textOf(cell)}` : cell)),
  );
  const lead = countGaps(yearLast) - countGaps(yearFirst) || spanOf(yearLast) - spanOf(yearFirst);
  return lead > 0 ? yearFirst : yearLast;
}
