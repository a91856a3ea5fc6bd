import { toPlainText } from '../screen/text.ts';
import {
  DAY_NAMES,
  MONTH_NAMES,
  parseDateText,
  provenOrder,
  readsTwoWays,
  toMoment,
} from './values/date-text.ts';
import { secondsIn } from './values/units.ts';

/** ISO 8601 that `Date` reads as it is, and that is a real date in any month and year. */
const PLAIN_ISO =
  /^\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8]|(?<!02-)(?:29|30))(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[-+]\d\d:\d\d)?)?$/;
/** A date with a named month and a year, among other words: `Date: Thu, 29 Feb 2024`. */
const NAMED_MONTH = new RegExp(
  String.raw`^(?=.*\b\d{4}\b).*\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|` +
    String.raw`aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)\b`,
  'i',
);
const MAX_TIME_MS = 8.64e15;

/** Milliseconds in an option such as `500ms`, `2s` or `1h30m`; a bare number is seconds. */
export function toDuration(value: unknown): number | null {
  const text = toPlainText(value).trim();
  if (text.length > 100) return null;
  if (/^\d*\.?\d+$/.test(text)) return Number(text) * 1000;
  if (!/^(?:(?:\d+(?:\.\d+)?|\.\d+)(?:ms|[smhd]) ?)+$/.test(text)) return null;
  let total = 0;
  for (const [, count, unit = ''] of text.matchAll(/([\d.]+)(ms|[smhd])/g)) {
    total += Number(count) * ((secondsIn(unit) ?? 0) * 1000);
  }
  return total;
}

/**
 * Reads a timestamp in milliseconds from a date that has a year and reads only one way, or from a
 * Unix time in seconds, milli-, micro- or nanoseconds (told apart by size). Without a zone it is
 * local time.
 */
export function toTime(value: unknown): number | null {
  const time = typeof value === 'number' ? fromUnix(value) : fromText(toPlainText(value).trim());
  return Math.abs(time) <= MAX_TIME_MS ? time : null;
}

function fromUnix(value: number): number {
  const size = Math.abs(value);
  if (size < 1e11) return value * 1000;
  if (size < 1e14) return value;
  return size < 1e17 ? value / 1000 : value / 1e6;
}

/** A fast path for the commonest spellings. Undefined for any other. */
export function fromIso(text: string): number | undefined {
  if (!PLAIN_ISO.test(text)) return undefined;
  return Date.parse(text.length === 10 ? `${text}T00:00` : text);
}

function fromText(text: string): number {
  if (text.length > 80) return Number.NaN;
  if (/^\d+(?:\.\d+)?$/.test(text)) return fromUnix(Number(text));
  const iso = fromIso(text);
  if (iso !== undefined) return iso;
  const date = parseDateText(text);
  if (!date) return NAMED_MONTH.test(text) ? Date.parse(text) : Number.NaN;
  const order = provenOrder(date);
  // Alone, `1.2.24` may be a version, and `24-03-15` may begin with its year.
  const isUnsure = /^\d\d?[-.]\d\d?[-.]\d\d\b/.test(text) || (!order && readsTwoWays(date));
  return date.year === undefined || isUnsure ? Number.NaN : toMoment(date, order);
}

export const MONTHS = MONTH_NAMES.map((name) => name.slice(0, 3));

export const zeroPad = (value: number | string, length = 2): string =>
  String(value).padStart(length, '0');

function ordinal(day: number): string {
  const isTeen = day > 10 && day < 14;
  return day + ((isTeen ? undefined : ['th', 'st', 'nd', 'rd'][day % 10]) ?? 'th');
}

function offsetText(offset: number, separator: string): string {
  const minutes = Math.round(Math.abs(offset) / 60_000);
  const digits = [Math.floor(minutes / 60), minutes % 60].map((part) => zeroPad(part));
  return (offset < 0 ? '-' : '+') + digits.join(separator);
}

/** A token comes before any that it begins with. `date` is shifted, so that UTC reads as the zone. */
const TOKENS: Readonly<
  Record<string, (date: Date, offset: number) => string | number | undefined>
> = {
  YYYY: (date) => zeroPad(date.getUTCFullYear(), 4),
  YY: (date) => zeroPad(date.getUTCFullYear() % 100),
  MMMM: (date) => MONTH_NAMES[date.getUTCMonth()],
  MMM: (date) => MONTHS[date.getUTCMonth()],
  MM: (date) => zeroPad(date.getUTCMonth() + 1),
  DD: (date) => zeroPad(date.getUTCDate()),
  Do: (date) => ordinal(date.getUTCDate()),
  D: (date) => date.getUTCDate(),
  dddd: (date) => DAY_NAMES[date.getUTCDay()],
  ddd: (date) => DAY_NAMES[date.getUTCDay()]?.slice(0, 3),
  HH: (date) => zeroPad(date.getUTCHours()),
  hh: (date) => zeroPad(date.getUTCHours() % 12 || 12),
  mm: (date) => zeroPad(date.getUTCMinutes()),
  ss: (date) => zeroPad(date.getUTCSeconds()),
  SSS: (date) => zeroPad(date.getUTCMilliseconds(), 3),
  A: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  ZZ: (_, offset) => offsetText(offset, ''),
  Z: (_, offset) => offsetText(offset, ':'),
  Q: (date) => Math.floor(date.getUTCMonth() / 3) + 1,
  M: (date) => date.getUTCMonth() + 1,
  H: (date) => date.getUTCHours(),
  h: (date) => date.getUTCHours() % 12 || 12,
  m: (date) => date.getUTCMinutes(),
  s: (date) => date.getUTCSeconds(),
  a: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
  X: (date, offset) => Math.floor((date.getTime() - offset) / 1000),
  x: (date, offset) => date.getTime() - offset,
};
/** Tokens that are also letters of words, such as `at` and `GMT`, or units, as in `HHh mmm`. */
const LETTER_TOKEN = /^(?:Do|[QMHhmsaXxZ])$/;
const TOKEN = new RegExp(Object.keys(TOKENS).join('|'), 'g');
const WORD = /\[([^\]]*)\]|\p{Script=Latin}+/gu;

function formatWord(word: string, date: Date, offset: number): string {
  const isAllTokens = /^T?$/.test(word.replace(TOKEN, '')) && !/^(?:GMT|am|as|ms)$/.test(word);
  return word.replace(TOKEN, (token, at: number) => {
    const isUnit = at > 0 && /^[hms]$/.test(token) && word[at - 1]?.toLowerCase() === token;
    const isLiteral = LETTER_TOKEN.test(token) && (!isAllTokens || isUnit);
    return isLiteral ? token : String(TOKENS[token]?.(date, offset) ?? '');
  });
}

/** How far local time is ahead of UTC at a moment, in milliseconds. */
export function localOffset(time: number): number {
  return -60_000 * new Date(time).getTimezoneOffset();
}

/** Formats a timestamp by a pattern such as `YYYY-MM-DD HH:mm:ss`. `[text]` is literal. */
export function formatTime(time: number, pattern: string, offset = localOffset(time)): string {
  const date = new Date(time + offset);
  return pattern.replace(
    WORD,
    (word, literal?: string) => literal ?? formatWord(word, date, offset),
  );
}
