/** Decides whether the x values of a plot are times. */

import { shortText } from '../../../formats/short-text.ts';
import { toTime } from '../../../formats/time.ts';
import { isUnixTime, readTimes } from '../../../formats/values/times.ts';
import { plainNumbers } from '../../../formats/values/unit-converter.ts';
import { isEmptyCell, pickExamples } from '../../../formats/values/value-type.ts';

/** Reads as a date, but is as likely a count, a version or a range of years. */
const NO_DATE = /^(?:\d{4}|(?!\d\d\.\d\d\.)\d\d?\.\d\d?\.\d\d)$/;

function isOrdered(times: Float64Array): boolean {
  const known = times.filter((time) => !Number.isNaN(time));
  const goes = (sign: number): boolean =>
    known.every((time, at) => sign * (time - (known[at - 1] ?? time)) >= 0);
  return goes(1) || goes(-1);
}

/** Whether the cells are times, apart from a few odd ones that hold no digit, such as `Total`. */
export function areTimes(cells: readonly unknown[]): boolean {
  const filled = cells.filter((cell) => !isEmptyCell(cell));
  const texts = filled.map(shortText);
  if (texts.some((text) => NO_DATE.test(text))) return false;
  const { times } = readTimes(filled);
  const odd = texts.filter((_, at) => Number.isNaN(times[at]));
  const allowed = odd.some((text) => /\d/.test(text))
    ? filled.length / 10
    : (filled.length - 1) / 2;
  return filled.length > 0 && odd.length <= allowed && !odd.some((text) => /^[-\d.]+$/.test(text));
}

/** Each key in milliseconds since 1970, and NaN for an odd one. Undefined if they are not times. */
export function axisTimes(keys: readonly unknown[]): Float64Array | undefined {
  const numbers = plainNumbers(keys);
  if (numbers?.every((number) => Number.isNaN(number) || isUnixTime(number)))
    return numbers.map((number) => toTime(number) ?? Number.NaN);
  // Labels and small numbers are ruled out by a few of them.
  const probed = [0, 1, keys.length >> 1, keys.length - 1].map((index) => keys[index]);
  if (!probed.some(isEmptyCell) && readTimes(probed).times.every(Number.isNaN)) return undefined;
  if (!areTimes(pickExamples(keys.length, (index) => keys[index]))) return undefined;
  const { times, isAmbiguous, isPartial } = readTimes(keys);
  // Without a day or a year, a step back may be into the next one. Labels keep the rows' order.
  return isAmbiguous || (isPartial && !isOrdered(times)) ? undefined : times;
}
