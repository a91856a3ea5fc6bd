/** Puts two values side by side, for arithmetic and comparisons. */

import { type Decimal, textOf, toNumber, unitScale } from '../number.ts';
import { fromIso } from '../time.ts';
import { orderKey } from './order-keys.ts';
import { readQuantity } from './quantity.ts';
import { readTimes } from './times.ts';
import { UnitConverter } from './unit-converter.ts';
import { scaleBy } from './units.ts';
import { typeValues } from './value-type.ts';

/**
 * Both values in the unit of the first. Undefined unless both are amounts, and a DataError if their
 * units do not convert. A number that is not text is in the other's unit: `row.cpu > 100` for `250m`.
 */
export function inOneUnit(
  left: unknown,
  right: unknown,
  decimal?: Decimal,
): [number, number] | undefined {
  if (typeof left === 'number' || typeof right === 'number') return eachAlone(left, right, decimal);
  const [a, b] = [readQuantity(left, decimal), readQuantity(right, decimal)];
  if (!a || !b) return undefined;
  if (a.unit === undefined && b.unit === undefined) return [a.amount, b.amount];
  const converter = new UnitConverter({}, [a, b]);
  return [converter.convert(a), converter.convert(b)];
}

/** The amount of a value that meets no other: 12 for `12ms`, 63 for `1m3s`, 1024 for `1K`. */
export function loneAmount(value: unknown, decimal?: Decimal): number | null {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  const quantity = readQuantity(value, decimal);
  if (!quantity) return null;
  return quantity.unit === undefined
    ? quantity.amount
    : toNumber(scaleBy(quantity.amount, unitScale(quantity.unit)));
}

/** Both values, each in its own unit. Undefined unless both are amounts. */
export function eachAlone(
  left: unknown,
  right: unknown,
  decimal?: Decimal,
): [number, number] | undefined {
  const [a, b] = [loneAmount(left, decimal), loneAmount(right, decimal)];
  return a === null || b === null ? undefined : [a, b];
}

const padDigits = (key: string): string => key.replace(/\d+/g, (run) => run.padStart(20, '0'));
const compareText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

/** Rules out most names, such as `web-1`, before the slower work of typing them. */
const MAY_BE_TYPED = /^[vQ]?\d|:|\d{4}/;
const TIME_OF_DAY = /^(?:[01]?\d|2[0-3])(?::[0-5]\d){1,2}$/;

/** Negative if `left` comes first, zero if neither does, and NaN if the two have no order. */
export function compareValues(left: unknown, right: unknown, decimal?: Decimal): number {
  if (typeof left === 'number' || typeof right === 'number')
    return (loneAmount(left, decimal) ?? Number.NaN) - (loneAmount(right, decimal) ?? Number.NaN);
  const [a, b] = [textOf(left), textOf(right)];
  const apart = (fromIso(a ?? '') ?? Number.NaN) - (fromIso(b ?? '') ?? Number.NaN);
  if (!Number.isNaN(apart)) return apart;
  // A time of day compares with another by the clock, whether or not it has seconds.
  const areClocks = TIME_OF_DAY.test(a ?? '') && TIME_OF_DAY.test(b ?? '');
  const amounts = areClocks ? undefined : inOneUnit(left, right, decimal);
  if (amounts) return amounts[0] - amounts[1];
  if (a === undefined || b === undefined) return Number.NaN;
  const { type } =
    MAY_BE_TYPED.test(a) && MAY_BE_TYPED.test(b) ? typeValues([a, b]) : { type: 'text' as const };
  if (type === 'time' || areClocks) {
    const { times, isAmbiguous } = readTimes([a, b]);
    const difference = (times[0] ?? 0) - (times[1] ?? 0);
    if (!isAmbiguous && !Number.isNaN(difference)) return difference;
  } else if (type !== 'text' && type !== 'number') {
    const [first, second] = [orderKey(type, a), orderKey(type, b)];
    if (first && second) return compareText(padDigits(first), padDigits(second));
  }
  return typeof left === 'string' && typeof right === 'string'
    ? compareText(left, right)
    : compareText(a, b);
}
