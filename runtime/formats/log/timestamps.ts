/** Parses the timestamps of log lines. */
import { MONTHS, toTime, zeroPad } from '../time.ts';

const MONTH = `(?:${MONTHS.join('|')})`;
const CLOCK = String.raw`\d\d:\d\d:\d\d(?:[.,]\d+(?!\d))?`;
const ZONE = String.raw`(?:Z|[-+]\d\d(?::?\d\d)?| [-+]\d\d:?\d\d(?: UTC)?| UTC| GMT)`;

/** Patterns without groups, to build others from. */
export const TIMESTAMPS = {
  numeric: String.raw`\d\d\d\d[-/]\d\d[-/]\d\d[T ]${CLOCK}${ZONE}?`,
  clock: CLOCK,
  /** Access logs, Tomcat and Django: `15/Jan/2024:12:00:00 +0100`. */
  dayFirst: String.raw`\d\d[-/]${MONTH}[-/]\d{4}[: ]${CLOCK}${ZONE}?`,
  /** Apache's error log: `Mon Jan 15 12:00:00.123456 2024`. */
  weekday: String.raw`[MTWFS][a-z]{2} ${MONTH} [ \d]\d ${CLOCK} \d{4}`,
  syslog: String.raw`${MONTH} [ \d]?\d ${CLOCK}`,
};

const PARTS = /^((.*?)[T :]?(\d\d:\d\d)):\d\d(?:[.,]\d+)?(?![:\d])(.*)$/;
const SECONDS = /:[0-5]\d(?:[.,]\d+)?/y;
const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** The dates that a full or partial date could mean, as `YYYY-MM-DD`, the latest first. */
function candidateDates(date: string, yearAfter: string | undefined, now: number): string[] {
  if (/^\d{4}/.test(date)) return [date.replaceAll('/', '-')];
  if (date === '') {
    const days = [new Date(now + DAY_MS), new Date(now), new Date(now - DAY_MS)];
    return days.map(
      (day) => `${day.getFullYear()}-${zeroPad(day.getMonth() + 1)}-${zeroPad(day.getDate())}`,
    );
  }
  const numbers = date.match(/\d+/g) ?? [];
  const named = MONTHS.findIndex((name) => date.includes(name)) + 1;
  const [month = '', day = '', year = yearAfter] = named > 0 ? [named, ...numbers] : numbers;
  const thisYear = new Date(now).getFullYear();
  const years = year === undefined ? [1, 0, -1, -2, -3].map((step) => thisYear + step) : [year];
  return years.map((each) => `${each}-${zeroPad(month)}-${zeroPad(day)}`);
}

function minuteOf(date: string, clock: string, after: string, now: number): string | null {
  const year = /^ (\d{4})$/.exec(after)?.[1];
  const zone = /[-+][\d:]+/.exec(after)?.[0] ?? (/Z|UTC|GMT/.test(after) ? 'Z' : '');
  const dates = candidateDates(date, year, now);
  // The writer's clock or zone may be somewhat ahead of ours.
  const latest = dates.length === 1 ? Infinity : now + (date === '' ? HOUR_MS : 2 * DAY_MS);
  for (const day of dates) {
    const time = toTime(`${day}T${clock}${zone}`);
    if (time !== null && time <= latest) return new Date(time).toISOString().slice(0, -8);
  }
  return null;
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
  const seconds = stamp.slice(before.length, before.length + 3);
  const fraction = stamp.slice(before.length + 4, Math.min(SECONDS.lastIndex, before.length + 7));
  return `${minute}${seconds}.${fraction.padEnd(3, '0')}Z`;
}

/**
 * Converts one of `TIMESTAMPS`, or a month and day as in `01-15 12:00:00`, to ISO 8601 in UTC. A
 * time without a zone is local. A missing year or day is the latest that is not in the future.
 */
export function parseTimestamp(stamp: string, now: number): string | null {
  const hour = Math.floor(now / HOUR_MS);
  const cached = fromCachedMinute(stamp, hour);
  if (cached !== undefined) return cached;
  const [, before = '', date = '', clock, after = ''] = PARTS.exec(stamp) ?? [];
  const minute = clock === undefined ? null : minuteOf(date, clock, after, (hour + 1) * HOUR_MS);
  if (minute === null) return null;
  cache = { before, after, hour, minute };
  return fromCachedMinute(stamp, hour) ?? null;
}

const ANY_TIMESTAMP = new RegExp(`^(?:${Object.values(TIMESTAMPS).join('|')})$`);

/** Parses a field's time: a log timestamp, a Unix time, or any other form that `toTime` reads. */
export function parseTimeField(value: unknown, now: number): string | null {
  if (typeof value === 'string' && ANY_TIMESTAMP.test(value)) return parseTimestamp(value, now);
  const time = typeof value === 'string' || typeof value === 'number' ? toTime(value) : null;
  // A small number is a duration or an uptime, not a date.
  return time === null || time < 1e11 ? null : new Date(time).toISOString();
}
