/** Dates as spreadsheets write them, rewritten in ISO 8601, which reads well, sorts and plots. */
import { DataError, quote } from './data-error.ts';
import { formatTime, toTime } from './time.ts';

export type DateOrder = 'day-first' | 'month-first';

const CLOCK = String.raw`(?:(?:,? +|T)(?<hour>\d\d?)(?<rest>(?::\d\d){1,2}(?:[.,]\d+)?)\s?(?<half>[ap]m)?(?<zone>.*))?$`;
const YEAR_FIRST = new RegExp(
  String.raw`^(?<year>\d{4})(?<mark>[-./])(?<a>\d\d?)\k<mark>(?<b>\d\d?)${CLOCK}`,
  'i',
);
const YEAR_LAST = new RegExp(
  String.raw`^(?<a>\d\d?)(?<mark>[-./])(?<b>\d\d?)\k<mark>(?<year>\d{4}|\d\d)${CLOCK}`,
  'i',
);
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:T?(\d\d)(\d\d)(\d\d)(Z?))?$/;
const UNIX = /^\d{9,}(?:\.\d+)?$/;
/** A spreadsheet's count of days, from 1954 to 2091. */
const SERIAL = /^[2-6]\d{4}(?:[.,]\d+)?$/;
const ZONE = /\d:\d\d.*(?:[-+]\d\d|z$|utc|\b[a-z]{2,3}t\b)/i;
/** Sound at a glance. A stream's whole column is read again for each new row, so this has to be quick. */
const PLAIN_ISO =
  /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?)?$/;
/** Not ISO 8601, which `toTime` reads and which sorts as text; nor `1.2.24`, which may be a version. */
const FULL_DATE = /^\d{4}[./]\d\d?[./]\d|^\d\d?[-./]\d\d?[-./]\d{4}/;
const LONGEST = 80;
/** From here on a year has no four digits, and could not be read back. */
const YEAR_10000 = Date.UTC(10_000, 0, 1);

type Parts = Readonly<Record<string, string | undefined>>;

function provenOrder(cell: string): DateOrder | undefined {
  const { a, b, mark } = YEAR_LAST.exec(cell)?.groups ?? {};
  const [isFirstDay, isSecondDay] = [Number(a) > 12, Number(b) > 12];
  if (isFirstDay !== isSecondDay) return isFirstDay ? 'day-first' : 'month-first';
  // Wherever dates are written with points, the day comes first.
  return mark === '.' ? 'day-first' : undefined;
}

function joinParts(parts: Parts, order: DateOrder | undefined): string {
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

/** The cell in a form that `toTime` reads rightly, or else in one that it refuses. */
function spellOut(cell: string, order: DateOrder | undefined): string {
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

/** A date stays a date, and a local time local. Any other is written in UTC. */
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

/** Reads the cells of a column, in which one `31/01/2024` settles every `01/02/2024`. */
export function dateReader(
  cells: readonly string[],
  named: DateOrder | undefined,
): (cell: string) => string | null {
  const proven = new Set(cells.flatMap((cell) => provenOrder(cell.slice(0, LONGEST)) ?? []));
  const order = named ?? (proven.size === 1 ? [...proven][0] : undefined);
  return (cell) => {
    if (PLAIN_ISO.test(cell)) return cell.replace(' ', 'T');
    return cell.length > LONGEST ? null : toIso(spellOut(cell, order));
  };
}

/** The moments in a column that is plainly all dates, such as `31.01.2024`; undefined for any other. */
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
