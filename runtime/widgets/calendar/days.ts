/** Days are counted from 1 January 1970, by the local date, so that no change of clocks moves one. */
import { DAY_MS } from '../parts/plot/time-ticks.ts';

export const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );

/** The first day of a month. Months are counted from January of the year 0. */
export function firstDayOf(month: number): number {
  return new Date(0).setUTCFullYear(0, month, 1) / DAY_MS;
}

export function monthOf(time: number): number {
  const date = new Date(time);
  return date.getFullYear() * 12 + date.getMonth();
}

export function dayOf(time: number): number {
  return firstDayOf(monthOf(time)) + new Date(time).getDate() - 1;
}

export function dayOfMonth(day: number): number {
  return new Date(day * DAY_MS).getUTCDate();
}

export function monthName(month: number): string {
  return `${MONTHS.at(month % 12)} ${Math.floor(month / 12)}`;
}

/** The days from the last such `weekday` to `day`. Monday is 0. */
export function daysSince(weekday: number, day: number): number {
  return (((day + 3 - weekday) % 7) + 7) % 7;
}

/** The ISO 8601 week number of the seven days from `start`, which is that of their Thursday. */
export function weekNumber(start: number): number {
  const thursday = start + 6 - daysSince(3, start + 6);
  const year = new Date(thursday * DAY_MS).getUTCFullYear();
  return Math.floor((thursday - firstDayOf(year * 12)) / 7) + 1;
}
