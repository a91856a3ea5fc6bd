/** Reads numbers, and the unit that they were written with, from cells and single values. */

import { DataError, quote } from '../../../formats/data-error.ts';
import { type Decimal, isBlankText, lastNumber, toNumbers } from '../../../formats/number.ts';
import { isRecord } from '../../../formats/record.ts';
import { rejectUnparsed } from '../../../formats/suggest-parse.ts';
import { StyledText, toPlainText } from '../../../screen/text.ts';
import type { NumberFormat } from '../number-format.ts';

/** Numbers read from data. A gap is NaN. */
export interface NumberValues {
  readonly values: Float64Array;
  /** The unit that the numbers were written with, as the `unit` option would name it. */
  readonly unit?: string;
}

const SUFFIX = /\d\s*([\p{L}%‰°/][\p{L}%°/²³]*)$/u;
const SIZE = /^(?:[KMGTPE](?:i?B|i)?|k?B)(\/s)?$/;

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

/** The unit after a number in text: `%` for `42%`, `bytes` for `1.5G`. */
export function parseUnit(value: unknown): string | undefined {
  const suffix = isText(value) ? SUFFIX.exec(toPlainText(value).trim().slice(-40))?.[1] : undefined;
  // Reading the number has already multiplied out a `k`.
  if (suffix === undefined || /^k(?:\/|$)/.test(suffix)) return suffix?.slice(1) || undefined;
  const size = SIZE.exec(suffix);
  return size ? `bytes${size[1] ?? ''}` : suffix;
}

/** The number format from the options, falling back to the unit found in the data. */
export function formatFor({ unit, format }: NumberFormat, written?: string): NumberFormat {
  return { unit: unit ?? (format ? undefined : written), format };
}

/** Reads a column. A cell without a number is a gap, but a column with only such cells is an error. */
export function readCells(cells: readonly unknown[], decimal?: Decimal): NumberValues {
  const numbers = toNumbers(cells, decimal);
  const values = new Float64Array(numbers.length);
  for (let index = 0; index < values.length; index++) values[index] = numbers[index] ?? Number.NaN;

  if (numbers.every((number) => number === null)) {
    const wrong = cells.find((cell) => !isBlank(cell));
    if (wrong !== undefined) throw notANumber(wrong);
  }
  // `df` and `du` write a zero without its unit.
  return { values, unit: parseUnit(cells[numbers.findIndex(Boolean)]) };
}

/** Reads one number, or a command's output that ends in one. */
export function readNumber(value: unknown, decimal?: Decimal): NumberValues {
  const number = lastNumber(value, decimal);
  if (number === null) rejectUnparsed(value);
  if (number === null && !isBlank(value)) throw notANumber(value);
  return { values: Float64Array.of(number ?? Number.NaN), unit: parseUnit(value) };
}

/** The newest number, looking back past gaps. */
export function latestNumber(values: Float64Array): number | null {
  return values.findLast((value) => !Number.isNaN(value)) ?? null;
}
