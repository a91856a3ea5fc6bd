/** Finds and parses the timestamps of log lines: a date, a clock and a zone, each in any spelling. */
import { isRecord } from '../record.ts';
import { MONTHS, toTime } from '../time.ts';
import { candidateDays, type Day, exists } from './dates.ts';
import { fromZone, ZONE_NAME } from './stamp-zones.ts';

const MONTH = `(?:${MONTHS.join('|')}|${MONTHS.join('|').toUpperCase()})[a-z]{0,6}`;
const WEEKDAY = '(?:(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6},? )?';
const COMPACT_DATE = String.raw`(?:\d\d){1,2}(?:0[1-9]|1[0-2])[0-3]\d`;
const DATE = [
  String.raw`\d{4}[-/.]\d\d?[-/.]\d\d?`,
  String.raw`\d\d?[-/ ]${MONTH}(?:[-/ ]\d{4}|[-/]\d\d| \d\d(?!:))?`,
  String.raw`\d{4}[-/ ]${MONTH}[-/ ]\d\d?`,
  String.raw`${MONTH}[ -] ?\d\d?(?:,? \d{4})?`,
  String.raw`\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2}`,
  String.raw`[01]\d[-/][0-3]\d`,
  COMPACT_DATE,
].join('|');
const BEFORE_CLOCK = String.raw`(?:[T_:|@-]|,? {1,2}| --? |::|\]\[| at )`;
const FRACTION = String.raw`(?:[.,]\d+(?!\d)|:\d{3}(?!\d))?`;
const HALF_DAY = String.raw`[ \u202f]?(?:[AP]M|[ap]m)\b`;
const OFFSET = String.raw`[-+]\d\d(?::?\d\d)?`;
/** After a space, an offset of two digits must not be a number that starts the message. */
const SPACED_OFFSET = String.raw` [-+][01]\d(?::?\d\d(?!\d)|(?=$|[\]:|]|,\D| \[| [A-Z]{3}))`;
const ZONE = String.raw`(?:Z|${OFFSET}|${SPACED_OFFSET}(?: ${ZONE_NAME}\b)?| ?${ZONE_NAME}\b(?:${OFFSET})?)`;

export const CLOCK = String.raw`\d\d?:\d\d:\d\d${FRACTION}`;

const FORMS = [
  // The year comes last in the C library's form: `Mon Jan 15 12:00:00 2024`.
  String.raw`${WEEKDAY}${MONTH} [ \d]?\d ${CLOCK}${ZONE}? (?:19|20)\d\d\b`,
  String.raw`${WEEKDAY}(?:${DATE})${BEFORE_CLOCK}(?:${CLOCK}|\d\d[-.]\d\d[-.]\d\d${FRACTION}|\d\d?:\d\d(?!:?\d))(?:${HALF_DAY})?${ZONE}?`,
  String.raw`${COMPACT_DATE}[T _:-][0-2]\d[0-5]\d[0-5]\d(?!\d)${FRACTION}${ZONE}?`,
  String.raw`(?:\d\d?:\d\d(?::\d\d${FRACTION})?${HALF_DAY}|\d\d:\d\d:\d\d${FRACTION})${ZONE}?`,
];

/** Any timestamp but a Unix time. It has no groups, so that other patterns can be built from it. */
export const TIMESTAMP = `(?:${FORMS.join('|')})`;
/** In seconds or milliseconds, from 2001 to 2033. */
export const UNIX_TIME = String.raw`1(?:\d{9}(?:\d{3}|\.\d{1,9})?|\.\d{1,17}e\+09)(?![\w.])`;

/** Splits a timestamp. The four-digit date of glog and Chromium is too like other numbers for `TIMESTAMP`. */
const PARTS = new RegExp(
  String.raw`^(${WEEKDAY}(?:(${DATE}|\d{4})(?:${BEFORE_CLOCK}|/))??(\d\d?)[-:.]?(\d\d)[-:.]?)(\d\d${FRACTION})?` +
    String.raw`((${HALF_DAY})?(${ZONE})?(?: \d{4})?)$`,
);
const WHOLE_UNIX_TIME = new RegExp(`^${UNIX_TIME}$`);
const SECONDS = /[0-5]\d(?:[.,:]\d+)?/y;
const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;

function momentOf([year, month, day]: Day, hour: number, minute: number, zone?: string): number {
  if (zone === undefined) return new Date(year, month - 1, day, hour, minute).getTime();
  const shown = Date.UTC(year, month - 1, day, hour, minute);
  const [, sign, hours, minutes = 0] = /^[ A-Z]*([-+])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  if (sign === undefined) return fromZone(shown, zone.trim());
  if (Number(hours) > 23 || Number(minutes) > 59) return Number.NaN;
  return shown - Number(`${sign}1`) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
}

/** The minute that a match of `PARTS` stands for, in ISO 8601. */
function minuteOf(parts: RegExpExecArray, now: number): string | undefined {
  const [, , date = '', hours, minutes, , after = '', halfDay, zone] = parts;
  const [written, minute] = [Number(hours), Number(minutes)];
  if (written > 23 || minute > 59) return undefined;
  const isAfternoon = halfDay !== undefined && /p/i.test(halfDay);
  const hour = halfDay && written <= 12 ? (written % 12) + (isAfternoon ? 12 : 0) : written;
  const days = candidateDays(date, after, now);
  // The writer's clock or zone may be somewhat ahead of ours.
  const latest = days.length === 1 ? Infinity : now + (date === '' ? 1 : 48) * HOUR_MS;
  for (const day of days) {
    const time = exists(day) ? momentOf(day, hour, minute, zone) : Number.NaN;
    if (time <= latest) return new Date(time).toISOString().slice(0, -8);
  }
  return undefined;
}

/** A cache of the last timestamp: its text before and after the seconds, and its minute in ISO 8601. */
let cache = { before: '', after: '', hour: -1, minute: '' };

/**
 * Successive lines mostly share a minute, and parsing a date costs more than all the rest of a
 * line.
 */
function fromCachedMinute(stamp: string, hour: number): string | undefined {
  const { before, after, minute } = cache;
  if (hour !== cache.hour || stamp.slice(0, before.length) !== before) return undefined;
  SECONDS.lastIndex = before.length;
  if (!SECONDS.test(stamp) || stamp.slice(SECONDS.lastIndex) !== after) return undefined;
  const seconds = stamp.slice(before.length, before.length + 2);
  const fraction = stamp.slice(before.length + 3, Math.min(SECONDS.lastIndex, before.length + 6));
  // V8 keeps a long string as the pieces that it was joined from, so the short ones are joined first.
  const rest = `:${seconds}.${fraction.padEnd(3, '0')}Z`;
  return minute + rest;
}

function fromValue(value: string | number): string | null {
  const time = toTime(value);
  // A small number is a duration or an uptime, not a date.
  return time === null || time < 1e11 ? null : new Date(time).toISOString();
}

/** The lines of a busy log come in runs with one timestamp, whose records then share one string. */
let last: { stamp: string; hour: number; time: string | null } = {
  stamp: '',
  hour: -1,
  time: null,
};

/**
 * Converts a `TIMESTAMP` or a `UNIX_TIME` to ISO 8601 in UTC; null if it is impossible or ambiguous.
 * A time without a zone is local. A missing year or day is the latest that is not in the future.
 */
export function parseTimestamp(stamp: string, now: number): string | null {
  const hour = Math.floor(now / HOUR_MS);
  if (stamp !== last.stamp || hour !== last.hour || last.time === null)
    last = { stamp, hour, time: parseNew(stamp, hour) };
  return last.time;
}

function parseNew(stamp: string, hour: number): string | null {
  const cached = fromCachedMinute(stamp, hour);
  if (cached !== undefined) return cached;
  if (WHOLE_UNIX_TIME.test(stamp)) return fromValue(Number(stamp));
  const parts = PARTS.exec(stamp);
  const minute = parts ? minuteOf(parts, (hour + 1) * HOUR_MS) : undefined;
  if (!parts || minute === undefined) return null;
  const [, before = '', , , , seconds, after = ''] = parts;
  if (seconds === undefined) return `${minute}:00.000Z`;
  cache = { before, after, hour, minute };
  return fromCachedMinute(stamp, hour) ?? null;
}

export function hasZone(stamp: string): boolean {
  return PARTS.exec(stamp)?.[8] !== undefined;
}

const WHOLE_TIMESTAMP = new RegExp(`^${TIMESTAMP}$`);

/**
 * Parses a field's time: a log timestamp, any other form that `toTime` reads, or seconds and
 * nanoseconds as Protocol Buffers and Log4j write them.
 */
export function parseTimeField(value: unknown, now: number): string | null {
  if (typeof value === 'string')
    return WHOLE_TIMESTAMP.test(value) ? parseTimestamp(value, now) : fromValue(value);
  if (!isRecord(value)) return typeof value === 'number' ? fromValue(value) : null;
  const seconds = Number(value.seconds ?? value.epochSecond);
  const nanoseconds = Number(value.nanos ?? value.nanoOfSecond ?? 0);
  return seconds > 1e8 ? fromValue(seconds * 1000 + Math.floor(nanoseconds / 1e6)) : null;
}
