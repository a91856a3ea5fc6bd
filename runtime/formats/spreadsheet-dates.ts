/** Converts dates, as spreadsheets write them, to ISO 8601, which is readable, sorts and plots. */
import { DataError, quote } from './data-error.ts';
import { formatTime, toTime } from './time.ts';

export type DateOrder = 'day-first' | 'month-first';

const TIME_OF_DAY = String.raw`(?:(?:,? +|T)(?<hour>\d\d?)(?<rest>(?::\d\d){1,2}(?:[.,]\d+)?)\s?(?<half>[ap]m)?(?<zone>.*))?$`;
const YEAR_FIRST = new RegExp(
  String.raw`^(?<year>\d{4})(?<mark>[-./])(?<a>\d\d?)\k<mark>(?<b>\d\d?)${TIME_OF_DAY}`,
  'i',
);
const YEAR_LAST = new RegExp(
  String.raw`^(?<a>\d\d?)(?<mark>[-./])(?<b>\d\d?)\k<mark>(?<year>\d{4}|\d\d)${TIME_OF_DAY}`,
  'i',
);
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)(Z?))?$/;
const UNIX = /^\d{9,}(?:\.\d+)?$/;
/** A spreadsheet's count of days, from 1954 to 2091. */
const SERIAL = /^[2-6]\d{4}(?:[.,]\d+)?$/;
const ZONE = /\d:\d\d.*(?:[-+]\d\d|z$|utc|\b[a-z]{2,3}t\b)/i;
/**
 * ISO dates that are valid in any month. A fast path, since a stream's whole column is re-read for
 * each new row.
 */
const PLAIN_ISO =
  /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?)?$/;
/**
 * A date with a four-digit year. Excludes ISO 8601, which `toTime` reads, and `1.2.24`, which may
 * be a version.
 */
const FULL_DATE = /^\d{4}[./]\d\d?[./]\d|^\d\d?[-./]\d\d?[-./]\d{4}/;
const MAX_DATE_LENGTH = 80;
/** Later years have five digits, and could not be parsed again. */
const YEAR_10000 = Date.UTC(10_000, 0, 1);

type DateParts = Readonly<Record<string, string | undefined>>;

function detectOrder(cell: string): DateOrder | undefined {
  const { a, b, mark } = YEAR_LAST.exec(cell)?.groups ?? {};
  const [isFirstDay, isSecondDay] = [Number(a) > 12, Number(b) > 12];
  if (isFirstDay !== isSecondDay) return isFirstDay ? 'day-first' : 'month-first';
  // Wherever dates are written with points, the day comes first.
  return mark === '.' ? 'day-first' : undefined;
}

function joinParts(parts: DateParts, order: DateOrder | undefined): string {
  const { year = '', a = '', b = '', hour, rest, half, zone } = parts;
  const [month, day] = (order === 'day-first' ? [b, a] : [a, b]).map((n) => n.padStart(2, '0'));
  const date = `${year.padStart(4, Number(year) < 69 ? '20' : '19')}-${month}-${day}`;
  if (hour === undefined) return date;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return `${date}T${String(hours).padStart(2, '0')}${rest}${zone}`;
}

function fromSerial(cell: string): string {
  const seconds = Math.round(Number(cell.replace(',', '.')) * 86_400);
  const iso = new Date(Date.UTC(1899, 11, 30, 0, 0, seconds)).toISOString();
  return iso.slice(0, /[.,]/.test(cell) ? 19 : 10);
}

/** Rewrites a cell so that `toTime` either reads it correctly or rejects it. */
function normalizeDate(cell: string, order: DateOrder | undefined): string {
  const [, year, month, day, hour, minute, second, zone] = COMPACT.exec(cell) ?? [];
  if (year) return `${year}-${month}-${day}${hour ? `T${hour}:${minute}:${second}${zone}` : ''}`;
  if (SERIAL.test(cell)) return fromSerial(cell);
  // Any other small number is more likely a year than a moment in 1970.
  if (/^\d+(?:\.\d+)?$/.test(cell)) return UNIX.test(cell) ? cell : '';
  const yearFirst = YEAR_FIRST.exec(cell)?.groups;
  if (yearFirst) return joinParts(yearFirst, 'month-first');
  const parts = YEAR_LAST.exec(cell)?.groups;
  if (!parts) return cell;
  if (order === undefined && Number(parts.a) !== Number(parts.b)) {
    throw new DataError(`${quote(cell)} reads two ways: set its type to day-first or month-first`);
  }
  return joinParts(parts, order);
}

/**
 * Converts to ISO 8601. A date stays a date and a local time stays local; any other time is written
 * in UTC.
 */
function toIso(text: string): string | null {
  const time = toTime(text);
  if (time === null || time >= YEAR_10000) return null;
  const isAbsolute = UNIX.test(text) || ZONE.test(text);
  if (!isAbsolute && !text.includes(':')) return formatTime(time, 'YYYY-MM-DD');
  const iso = isAbsolute
    ? new Date(time).toISOString()
    : formatTime(time, 'YYYY-MM-DDTHH:mm:ss.SSS');
  return iso.replace('.000', '');
}

/**
 * Returns a reader for a column's cells. One `31/01/2024` among them decides how `01/02/2024` is
 * read.
 */
export function dateReader(
  cells: readonly string[],
  named: DateOrder | undefined,
): (cell: string) => string | null {
  const detected = new Set(
    cells.flatMap((cell) => detectOrder(cell.slice(0, MAX_DATE_LENGTH)) ?? []),
  );
  const order = named ?? (detected.size === 1 ? [...detected][0] : undefined);
  return (cell) => {
    if (PLAIN_ISO.test(cell)) return cell.replace(' ', 'T');
    return cell.length > MAX_DATE_LENGTH ? null : toIso(normalizeDate(cell, order));
  };
}

/** The timestamps of a column that is clearly all dates, such as `31.01.2024`; otherwise undefined. */
export function columnTimes(values: readonly unknown[]): number[] | undefined {
  const isDate = (value: unknown): value is string =>
    typeof value === 'string' && FULL_DATE.test(value);
  if (!values.every(isDate)) return undefined;
  try {
    const times = values.map(dateReader(values, undefined)).map(toTime);
    return times.every((time) => time !== null) ? times : undefined;
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}
