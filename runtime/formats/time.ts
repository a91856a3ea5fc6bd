import { toPlainText } from '../screen/text.ts';

const UNIT_MS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

const ISO_DATE = /^\d{4}-\d\d-\d\d$/;
const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(Z|UTC|[-+]\d\d(?::?\d\d)?)?$/i;
/**
 * A date with a named month, as HTTP, mail, git and `date` write it. A form such as 01/02/2024 is
 * ambiguous.
 */
const NAMED_MONTH = new RegExp(
  String.raw`^(?=.*\b\d{4}\b).*\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|` +
    String.raw`aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)\b`,
  'i',
);
const MAX_TIME_MS = 8.64e15;

/** Milliseconds in `500ms`, `2s`, `1h30m`; a bare number is seconds. */
export function toDuration(value: unknown): number | null {
  const text = toPlainText(value).trim();
  if (text.length > 100) return null;
  if (/^\d*\.?\d+$/.test(text)) return Number(text) * 1000;
  if (!/^(?:(?:\d+(?:\.\d+)?|\.\d+)(?:ms|[smhd]) ?)+$/.test(text)) return null;
  let total = 0;
  for (const [, count, unit = ''] of text.matchAll(/([\d.]+)(ms|[smhd])/g)) {
    total += Number(count) * (UNIT_MS[unit] ?? 0);
  }
  return total;
}

/**
 * Reads a timestamp in milliseconds from ISO 8601, a date with a named month, or a Unix time in
 * seconds, milli-, micro- or nanoseconds (told apart by size). Without a zone it is local time.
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

/** `Date` would take the 30th of February for a day in March. */
function isPastMonthEnd(day: string): boolean {
  return ISO_DATE.test(day) && new Date(day).getUTCDate() !== Number(day.slice(8));
}

function fromText(text: string): number {
  if (text.length > 80) return Number.NaN;
  if (/^\d+(?:\.\d+)?$/.test(text)) return fromUnix(Number(text));
  if (isPastMonthEnd(text.slice(0, 10))) return Number.NaN;
  if (ISO_DATE.test(text)) return Date.parse(`${text}T00:00`);
  const [, day, clock = '', zone = ''] = ISO_TIME.exec(text) ?? [];
  if (day === undefined) return NAMED_MONTH.test(text) ? Date.parse(text) : Number.NaN;
  const offset = /^[-+]\d\d$/.test(zone) ? `${zone}:00` : zone.replace(/^(?:utc|z)$/i, 'Z');
  return Date.parse(`${day}T${clock.replace(',', '.')}${offset}`);
}

export const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAYS = 'Sun Mon Tue Wed Thu Fri Sat'.split(' ');

export const zeroPad = (value: number | string, length = 2): string =>
  String(value).padStart(length, '0');

const TOKENS: Readonly<Record<string, (date: Date) => string | undefined>> = {
  YYYY: (date) => zeroPad(date.getUTCFullYear(), 4),
  YY: (date) => zeroPad(date.getUTCFullYear() % 100),
  MMM: (date) => MONTHS[date.getUTCMonth()],
  MM: (date) => zeroPad(date.getUTCMonth() + 1),
  DD: (date) => zeroPad(date.getUTCDate()),
  D: (date) => String(date.getUTCDate()),
  ddd: (date) => DAYS[date.getUTCDay()],
  HH: (date) => zeroPad(date.getUTCHours()),
  hh: (date) => zeroPad(date.getUTCHours() % 12 || 12),
  mm: (date) => zeroPad(date.getUTCMinutes()),
  ss: (date) => zeroPad(date.getUTCSeconds()),
  SSS: (date) => zeroPad(date.getUTCMilliseconds(), 3),
  A: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
};
const TOKEN = new RegExp(String.raw`\[([^\]]*)\]|${Object.keys(TOKENS).join('|')}`, 'g');

/** How far local time is ahead of UTC at a moment, in milliseconds. */
export function localOffset(time: number): number {
  return -60_000 * new Date(time).getTimezoneOffset();
}

/** Formats a timestamp by a pattern such as `YYYY-MM-DD HH:mm:ss`. `[text]` is literal. */
export function formatTime(time: number, pattern: string, offset = localOffset(time)): string {
  const date = new Date(time + offset);
  return pattern.replace(
    TOKEN,
    (token, literal?: string) => literal ?? TOKENS[token]?.(date) ?? '',
  );
}
