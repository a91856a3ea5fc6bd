/** Decides which day the date of a log's timestamp means. */
import { MONTHS } from '../time.ts';

export type Day = readonly [year: number, month: number, day: number];

const DAY_MS = 86_400_000;
/** Of two readings of a date, one this near the present is taken: most logs that are read are live. */
const RECENT_MS = 3 * DAY_MS;

const fullYear = (year: number): number => (year > 99 ? year : year + (year < 69 ? 2000 : 1900));
const startOf = ([year, month, day]: Day): number => Date.UTC(year, month - 1, day);

export function exists(day: Day): boolean {
  const date = new Date(startOf(day));
  return date.getUTCMonth() + 1 === day[1] && date.getUTCDate() === day[2];
}

function inRecentYears(month: number, day: number, now: number): Day[] {
  const thisYear = new Date(now).getFullYear();
  return [1, 0, -1, -2, -3].map((step) => [thisYear + step, month, day]);
}

function daysAround(now: number): Day[] {
  return [1, 0, -1].map((step) => {
    const date = new Date(now + step * DAY_MS);
    return [date.getFullYear(), date.getMonth() + 1, date.getDate()];
  });
}

/** Reads three numbers that do not start with a full year. Gives no day if their order is in doubt. */
function inLikelyOrder(date: string, isAmerican: boolean, now: number): Day[] {
  const [first = 0, second = 0, third = 0] = date.split(/\D/).map(Number);
  const dayFirst: Day = [fullYear(third), second, first];
  const monthFirst: Day = [fullYear(third), first, second];
  const yearFirst: Day = [fullYear(first), second, third];
  if (date.includes('.')) return [dayFirst];
  if (isAmerican && exists(monthFirst)) return [monthFirst];
  const mayBeYearFirst = first > 12 && third < 100 && startOf(yearFirst) < now + RECENT_MS;
  const readings = [...(mayBeYearFirst ? [yearFirst] : []), dayFirst, monthFirst].filter(exists);
  const recent = readings.find((day) => Math.abs(startOf(day) - now) < RECENT_MS);
  if (recent) return [recent];
  const isSettled = readings[0] === yearFirst || readings.length === 1 || first === second;
  return isSettled ? readings.slice(0, 1) : [];
}

/**
 * The days that a date could mean, the latest first: several if it lacks a year or a day. `after`
 * is the text after the clock, which may hold the year, or AM or PM.
 */
export function candidateDays(date: string, after: string, now: number): Day[] {
  if (date === '') return daysAround(now);
  const isCompact = /^\d+$/.test(date);
  const parts = date.match(isCompact ? /^\d{4}(?=\d{4})|\d\d/g : /\d+/g) ?? [];
  const [first = 0, second = 0, third = 0] = parts.map(Number);
  const named = MONTHS.findIndex((name) => date.toLowerCase().includes(name.toLowerCase())) + 1;
  if (named > 0) {
    if (first > 99) return [[first, named, second]];
    const year = parts[1] ?? / (\d{4})$/.exec(after)?.[1];
    return year ? [[fullYear(Number(year)), named, first]] : inRecentYears(named, first, now);
  }
  if (parts.length === 2) return inRecentYears(first, second, now);
  if (isCompact || parts[0]?.length === 4) return [[fullYear(first), second, third]];
  return inLikelyOrder(date, /[AP]M/.test(after), now);
}
