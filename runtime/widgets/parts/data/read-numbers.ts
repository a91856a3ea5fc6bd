/** Reads numbers, and the unit that they were written with, from cells and single values. */

import type { Thresholds } from '../../../expressions/resolved-options.ts';
import { DataError, quote } from '../../../formats/data-error.ts';
import { type Decimal, isBlankText, lastValue } from '../../../formats/number.ts';
import { isRecord } from '../../../formats/record.ts';
import { rejectUnparsed } from '../../../formats/suggest-parse.ts';
import {
  type NumberOptions,
  type NumberValues,
  readNumbers,
} from '../../../formats/values/unit-converter.ts';
import { conversionFactor, isConvertible, scaleBy } from '../../../formats/values/units.ts';
import { StyledText, toPlainText } from '../../../screen/text.ts';
import type { NumberFormat } from '../number-format.ts';

export interface CellValues extends NumberValues {
  /** The cell that each number was read from, if they have units. */
  readonly written?: { readonly cells: readonly unknown[]; readonly decimal?: Decimal };
}

export function isText(value: unknown): value is string | StyledText {
  return typeof value === 'string' || value instanceof StyledText;
}

export function isCollection(value: unknown): boolean {
  return Array.isArray(value) || isRecord(value);
}

export function isBlank(value: unknown): boolean {
  if (isText(value)) return isBlankText(toPlainText(value));
  return value === null || value === undefined || typeof value === 'number';
}

function notANumber(value: unknown): DataError {
  if (isRecord(value)) return new DataError('a map is not a number');
  if (Array.isArray(value)) return new DataError('a list is not a number');
  return new DataError(`${quote(toPlainText(value).trim())} is not a number`);
}

/** The unit of a value that stands alone: `%` for `42%`, `bytes` for `1.5G`. */
export function parseUnit(value: unknown): string | undefined {
  return readNumbers([lastValue(value)], { decimal: '.' }).unit;
}

/**
 * The unit that a widget converts its numbers to: its `unit`, or else that of its thresholds, or
 * else the one that its `earlier` samples had.
 */
export function targetUnit(
  { unit, thresholds }: { readonly unit?: string; readonly thresholds?: Thresholds },
  earlier?: string,
): string | undefined {
  return [unit?.trim(), thresholds?.[0]?.unit, earlier].find((each) => each && isConvertible(each));
}

/** The numbers in another unit, if theirs converts to it. */
export function inUnit<Numbers extends NumberValues>(
  numbers: Numbers,
  unit: string | undefined,
): Numbers {
  if (!unit || !numbers.unit || unit === numbers.unit) return numbers;
  const factor = conversionFactor(numbers.unit, unit);
  if (factor === undefined) return numbers;
  return { ...numbers, unit, values: numbers.values.map((value) => scaleBy(value, factor)) };
}

/** Gives series that share a scale one unit: each takes the first that its own converts to. */
export function inCommonUnit<Numbers extends NumberValues>(all: readonly Numbers[]): Numbers[] {
  const units = [...new Set(all.flatMap(({ unit }) => unit ?? []))];
  return all.map((numbers) => {
    const converts = (unit: string): boolean =>
      conversionFactor(numbers.unit ?? '', unit) !== undefined;
    return inUnit(numbers, units.find(converts));
  });
}

/** The number format from the options, falling back to the unit found in the data. */
export function formatFor(
  { unit, format, mappings }: NumberFormat,
  written?: string,
): NumberFormat {
  // A currency's sign does not belong after its number.
  const isShown = !format && !/\p{Sc}/u.test(written ?? '');
  return { unit: unit ?? (isShown ? written : undefined), format, mappings };
}

/** Reads a column. A cell without a number is a gap, but a column with only such cells is an error. */
export function readCells(cells: readonly unknown[], options: NumberOptions): CellValues {
  const numbers = readNumbers(cells, options);
  const wrong = numbers.values.every(Number.isNaN)
    ? cells.find((cell) => !isBlank(cell))
    : undefined;
  if (wrong !== undefined) throw notANumber(wrong);
  return numbers.unit ? { ...numbers, written: { cells, decimal: options.decimal } } : numbers;
}

/** Reads one number, or a command's output that ends in one. */
export function readNumber(value: unknown, options: NumberOptions = {}): NumberValues {
  const numbers = readNumbers([lastValue(value)], options);
  if (!Number.isNaN(numbers.values[0]) || isBlank(value)) return numbers;
  rejectUnparsed(value);
  throw notANumber(value);
}

/** The newest number, looking back past gaps. */
export function latestNumber(values: Float64Array): number | null {
  return values.findLast((value) => !Number.isNaN(value)) ?? null;
}
