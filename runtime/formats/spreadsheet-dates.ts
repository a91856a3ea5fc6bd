/** Converts dates, as spreadsheets write them, to ISO 8601, which is readable, sorts and plots. */
import { DataError, quote } from './data-error.ts';
import { formatTime, toTime } from './time.ts';
import { type DateOrder, parseDateText, readsTwoWays, toMoment } from './values/date-text.ts';
import { columnOrder } from './values/times.ts';

const UNIX = /^\d{9,}(?:\.\d+)?$/;
/** A spreadsheet's count of days, from 1954 to 2091. */
const SERIAL = /^[2-6]\d{4}(?:[.,]\d+)?$/;
/**
 * ISO dates that are valid in any month. A fast path, since a stream's whole column is re-read for
 * each new row.
 */
const PLAIN_ISO =
  /^[12]\d{3}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\dZ?)?$/;
/** Later years have five digits, and could not be parsed again. */
const YEAR_10000 = Date.UTC(10_000, 0, 1);

function fromSerial(cell: string): string {
  const seconds = Math.round(Number(cell.replace(',', '.')) * 86_400);
  const iso = new Date(Date.UTC(1899, 11, 30, 0, 0, seconds)).toISOString();
  return iso.slice(0, /[.,]/.test(cell) ? 19 : 10);
}

/** A date stays a date and a local time stays local; any other time is written in UTC. */
function toIso(time: number, isAbsolute: boolean, hasClock: boolean): string | null {
  if (!(time < YEAR_10000)) return null;
  if (!isAbsolute && !hasClock) return formatTime(time, 'YYYY-MM-DD');
  const iso = isAbsolute
    ? new Date(time).toISOString()
    : formatTime(time, 'YYYY-MM-DDTHH:mm:ss.SSS');
  return iso.replace('.000', '');
}

function readDate(cell: string, order: DateOrder | undefined): string | null {
  if (PLAIN_ISO.test(cell)) return cell.replace(' ', 'T');
  if (SERIAL.test(cell)) return fromSerial(cell);
  const date = parseDateText(cell);
  if (!date) {
    // A small number is more likely a year than a moment in 1970.
    const time = /^[\d.]+$/.test(cell) && !UNIX.test(cell) ? null : toTime(cell);
    return time === null ? null : toIso(time, true, true);
  }
  if (date.year === undefined) return null;
  if (order === undefined && readsTwoWays(date)) {
    throw new DataError(`${quote(cell)} reads two ways: set its type to day-first or month-first`);
  }
  return toIso(toMoment(date, order), date.offset !== undefined, date.clock !== undefined);
}

/** Returns a reader for a column's cells, whose order of day and month is `named` or theirs. */
export function dateReader(
  cells: readonly string[],
  named: DateOrder | undefined,
): (cell: string) => string | null {
  const order =
    named ?? columnOrder(cells.filter((cell) => !PLAIN_ISO.test(cell)).map(parseDateText));
  return (cell) => readDate(cell, order);
}
