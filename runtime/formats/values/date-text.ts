/** Takes apart a date or a time of day, in any of the usual spellings. */
import { zoneNamed } from './zone-names.ts';

export type DateOrder = 'day-first' | 'month-first';

interface Day {
  readonly year?: number;
  /** From 1. Undefined for a time of day alone. */
  readonly month?: number;
  readonly day?: number;
  /** For `01/02/2024`, whose day and month may be the other way round: the mark between them. */
  readonly separator?: string;
}

/** The parts of a date as it is written. They may not make a real date: see `toMoment`. */
export interface DateText extends Day {
  /** Milliseconds since midnight. */
  readonly clock?: number;
  /** Milliseconds ahead of UTC. Undefined for local time. */
  readonly offset?: number;
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

const MAX_LENGTH = 80;
const DAY_MS = 86_400_000;

const CLOCK = new RegExp(
  [
    String.raw`(?:(?<=\d)[T_]|(?<![\d.]))(\d\d?)(?=:\d\d|\s?[ap]\.?m\b)`,
    String.raw`(?::([0-5]\d)(?::([0-5]\d)(?:[.,:](\d+))?)?)?`,
    String.raw`(?:\s?([ap])\.?m\b\.?)?`,
    // A name may stand before an offset (`GMT+2`), after it (`+0100 CET`) or alone.
    String.raw`(?: ?(?:UTC|GMT)?([-+])(\d\d?)(?::?(\d\d))?(?: (?:[A-Z]{2,5}|[-+]\d+)\b)?| ?([A-Z]{1,5})\b)?`,
  ].join(''),
  'i',
);
/** What JavaScript, Java and Go write after the offset. */
const ZONE_REMARK = / \([\p{L} ]+\)$|\[[\w/+-]+\]$| m=[-+][\d.]+$/u;
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T_ -]?(\d\d)(\d\d)(\d\d)?(Z|[-+]\d{4})?)?$/;
const YEAR_FIRST = /^(\d{4})(?:[-./年]|\. )(\d\d?)(?:(?:[-./月]|\. )(\d\d?)[日.]?|月)?$/;
const YEAR_LAST = /^(\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const MONTH_AND_YEAR = /^(\d\d?)[-/](\d{4})$/;
const QUARTER = /^(?:(?:FY ?)?(\d{4})[- /]?Q([1-4])|Q([1-4])[- /]?(?:FY|')?(\d{4}|\d\d))$/i;
const WEEK = /^(\d{4})[- ]?W(\d\d?)(?:-([1-7]))?$/i;
const FILLER = /^(?:at|of|st|nd|rd|th)$/i;

/** The index of the name that a word of three letters or more begins, or -1. */
export function nameIndex(names: readonly string[], word: string): number {
  if (word.length < 3) return -1;
  const start = word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
  return names.findIndex((name) => name.startsWith(start));
}

function fullYear(digits: string): number {
  const year = Number(digits);
  return digits.length > 2 ? year : year + (year < 69 ? 2000 : 1900);
}

/** The first week of a year is the one with the 4th of January in it. */
function isoWeekDay(year: number, week: number, weekday: number): Day {
  const fourth = new Date(Date.UTC(year, 0, 4));
  const days = (week - 1) * 7 + weekday - (fourth.getUTCDay() || 7);
  const date = new Date(fourth.getTime() + days * DAY_MS);
  return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

function parseNumericDay(text: string): Day | undefined {
  const [, year, month, day] = YEAR_FIRST.exec(text) ?? [];
  // `2024.5` is a number.
  if (year && (day || !text.includes('.')))
    return { year: Number(year), month: Number(month), day: Number(day ?? 1) };
  const [, first, separator, second, last] = YEAR_LAST.exec(text) ?? [];
  if (last) return { year: fullYear(last), month: Number(first), day: Number(second), separator };
  const monthly = MONTH_AND_YEAR.exec(text);
  if (monthly) return { year: Number(monthly[2]), month: Number(monthly[1]), day: 1 };
  const quarterly = QUARTER.exec(text);
  if (quarterly) {
    const quarter = Number(quarterly[2] ?? quarterly[3]);
    return { year: fullYear(quarterly[1] ?? quarterly[4] ?? ''), month: quarter * 3 - 2, day: 1 };
  }
  const [, weekYear, week = 0, weekday = 1] = WEEK.exec(text) ?? [];
  const isWeek = Number(week) >= 1 && Number(week) <= 53;
  return isWeek ? isoWeekDay(Number(weekYear), Number(week), Number(weekday)) : undefined;
}

function parseNamedDay(text: string): Day | undefined {
  if (/[^a-z\d\s,./'’-]/i.test(text)) return undefined;
  const words = (text.match(/[a-z]+/gi) ?? []).filter((word) => !FILLER.test(word));
  const month = words.length === 1 ? nameIndex(MONTH_NAMES, words[0] ?? '') + 1 : 0;
  const numbers: string[] = month > 0 ? (text.match(/\d+/g) ?? []) : [];
  const [first, second] = numbers;
  if (first === undefined || numbers.length > 2) return undefined;
  if (numbers.some(({ length }) => length === 3 || length > 4)) return undefined;
  if (first.length === 4) return { year: Number(first), month, day: Number(second ?? 1) };
  if (second !== undefined) return { year: fullYear(second), month, day: Number(first) };
  // A spreadsheet writes March 2024 as `Mar-24`, and the 24th of March as `24-Mar`.
  const isYear = /[a-z](?:-| ?['’])\d\d$/i.test(text);
  return isYear ? { year: fullYear(first), month, day: 1 } : { month, day: Number(first) };
}

function parseDay(written: string): Day | undefined {
  const [lead = '', word = ''] = /^([a-z]+)\.?,? /i.exec(written) ?? [];
  const text = nameIndex(DAY_NAMES, word) < 0 ? written : written.slice(lead.length).trim();
  return parseNumericDay(text) ?? parseNamedDay(text);
}

function parseClock(match: RegExpExecArray): Pick<DateText, 'clock' | 'offset'> | undefined {
  const [, hour, minute = 0, second = 0, fraction = '', half, sign, ahead, minutes = 0, name] =
    match;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const seconds = hours * 3600 + Number(minute) * 60 + Number(second);
  const clock = seconds * 1000 + Number(fraction.slice(0, 3).padEnd(3, '0'));
  if (clock > DAY_MS || (half && Number(hour) > 12)) return undefined;
  if (sign) return { clock, offset: Number(`${sign}60000`) * (Number(ahead) * 60 + +minutes) };
  const zone = name === undefined ? undefined : zoneNamed(name);
  return name === undefined || zone ? { clock, offset: zone?.offset } : undefined;
}

/** Rewrites `20240315T120000Z` with its separators. */
function expandCompact(text: string): string {
  const [, year, month, day, hour, minute, second = '00', zone = ''] = COMPACT.exec(text) ?? [];
  if (year === undefined) return text;
  return `${year}-${month}-${day}${hour ? `T${hour}:${minute}:${second}${zone}` : ''}`;
}

/** Gives the usual separators to a camera's `2024:03:15` and to a file name's `_14-05-00`. */
function normalizeSeparators(text: string): string {
  return text
    .replace(/^(\d{4}):(\d\d):(?=\d\d(?: |$))/, '$1-$2-')
    .replace(/(?<=^\S{7,10}\d)[ T_-](\d\d)([-.])(\d\d)\2(\d\d)(?!\d)/, ' $1:$3:$4');
}

export function parseDateText(written: string): DateText | undefined {
  if (written.length > MAX_LENGTH || !/\d/.test(written)) return undefined;
  const text = normalizeSeparators(expandCompact(written)).replace(ZONE_REMARK, '');
  const match = CLOCK.exec(text);
  if (!match) return parseDay(text);
  const time = parseClock(match);
  const before = text.slice(0, match.index).replace(/(?: at)?[\s,:@-]*$/, '');
  const rest = (before + text.slice(match.index + match[0].length)).replace(/^[\s,]+/, '');
  const day = rest === '' ? {} : parseDay(rest);
  if (!time || !day) return undefined;
  const { year, month, separator } = day;
  return { year, month, day: day.day, separator, clock: time.clock, offset: time.offset };
}

/** The order that a date such as `31/01/2024` proves. Wherever points are used, the day is first. */
export function provenOrder({ month = 0, day = 0, separator }: DateText): DateOrder | undefined {
  if (separator === undefined) return undefined;
  if (month > 12 !== day > 12) return month > 12 ? 'day-first' : 'month-first';
  return separator === '.' ? 'day-first' : undefined;
}

/** Whether a date means two different days, depending on the order. */
export function readsTwoWays({ month, day, separator }: DateText): boolean {
  return separator !== undefined && month !== day;
}

/** Milliseconds since 1970, or NaN if there is no such day. A missing part is that of 1970-01-01. */
export function toMoment(text: DateText, order?: DateOrder): number {
  const { year = 1970, clock = 0, offset } = text;
  const isSwapped = text.separator !== undefined && order === 'day-first';
  const [month = 1, day = 1] = isSwapped ? [text.day, text.month] : [text.month, text.day];
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return Number.NaN;
  if (offset !== undefined) return midnight + clock - offset;
  date.setFullYear(year, month - 1, day);
  return date.setHours(0, 0, 0, clock);
}
