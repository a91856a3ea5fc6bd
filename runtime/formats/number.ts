/** Reads numbers from text, with any thousands separator, decimal mark, currency or size suffix. */
import { StyledText, toPlainText } from '../screen/text.ts';
import { DataError, quote } from './data-error.ts';
import { lastLine } from './text.ts';

/** The character that begins a fraction; `any` for whichever stands alone in a number. */
export type Decimal = '.' | ',' | 'any';

const NUMBER = new RegExp(
  [
    String.raw`^(?<before>[-+−]?)(?:\p{Sc}\s?)?(?<after>[-+−]?)`,
    String.raw`(?<digits>\d{1,3}(?:[ '’\u00a0\u202f]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)`,
    String.raw`(?<exponent>[eE][-+]?\d+)?`,
    String.raw`\s*(?<unit>[\p{L}\p{Sc}%‰°][\p{L}\p{Sc}%°/²³.]*|\/\p{L}+)?$`,
  ].join(''),
  'u',
);
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const SIZE = /^(?:(?<binary>[KMGTPE])(?:iB?)?|(?<metric>[kKMGTPE])B|k)(?:\/\p{L}+)?$/u;
const MAX_NUMBER_LENGTH = 400;

const BLANK = /^(?:[-–—?]*|#?n\/?a|nan|null|nil|none|<none>|[-+]?inf(?:inity)?)$/i;

/** Whether text is one of the ways that programs write "no value here". */
export function isBlankText(text: string): boolean {
  return BLANK.test(text.trim());
}

/** Digits in each convention: grouped by thousands (or by lakh and crore), or not at all. */
const WITH_POINT = /^(?:[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|\d*)(?:\.\d*)?$/;
const WITH_COMMA = /^(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?$/;

interface NumberParts {
  readonly digits: string;
  readonly exponent: string;
  readonly scale: number;
}

/** Rewrites the accounting negatives `(12.50)` and `12.50-` with a leading minus sign. */
export function normalizeAccountingSign(text: string): string {
  return text.replace(/^\(([^()]+)\)$|^(.*\d)-$/, '-$1$2');
}

function normalizeNumber(text: string): string {
  const narrow = text.replace(/[．，－％０-９]/g, (wide) => wide.normalize('NFKC'));
  // Without a fraction or a currency, `(3)` is more likely a count.
  return /\d[.,]\d|\p{Sc}/u.test(narrow) ? normalizeAccountingSign(narrow) : narrow;
}

function splitNumber(text: string): NumberParts | undefined {
  // Fast path: most text is words, and is rejected at its first letter.
  if (text.length > MAX_NUMBER_LENGTH || /^[a-z]/i.test(text)) return undefined;
  const groups = (NUMBER.exec(text) ?? NUMBER.exec(normalizeNumber(text)))?.groups;
  if (!groups) return undefined;
  const { before = '', after = '', digits = '', exponent = '', unit = '' } = groups;
  if (before !== '' && after !== '') return undefined;
  const sign = /[-−]/.test(before + after) ? -1 : 1;
  return { digits: digits.replace(/[^\d.,]/g, ''), exponent, scale: sign * unitScale(unit) };
}

function unitScale(unit: string): number {
  const size = SIZE.exec(unit);
  if (!size) return 1;
  const { binary, metric = 'k' } = size.groups ?? {};
  return (binary ? 1024 : 1000) ** ('KMGTPE'.indexOf((binary ?? metric).toUpperCase()) + 1);
}

/** The decimal mark, if these digits are valid with only one of the two. */
function detectDecimal(digits: string): Decimal | undefined {
  const point = WITH_POINT.test(digits);
  if (point === WITH_COMMA.test(digits)) return undefined;
  return point ? '.' : ',';
}

function textOf(value: unknown): string | undefined {
  const isText = typeof value === 'string' || value instanceof StyledText;
  return isText ? toPlainText(value).trim() : undefined;
}

/**
 * Reads a number from any value, or returns null. `decimal` decides text that reads both ways.
 * Without it `1.234` has a decimal point, and `1,234` throws a DataError.
 */
export function toNumber(value: unknown, decimal?: Decimal): number | null {
  // Adding zero turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  const text = textOf(value);
  if (text === undefined) return null;
  if (decimal !== ',' && PLAIN_NUMBER.test(text)) return toNumber(Number(text));
  const written = splitNumber(text);
  if (!written) return null;
  const { digits, exponent, scale } = written;
  if (!WITH_POINT.test(digits) && !WITH_COMMA.test(digits)) return null;
  const lone = digits.includes(',') ? ',' : '.';
  const mark = detectDecimal(digits) ?? (decimal === 'any' ? lone : decimal);
  if (mark === undefined && digits.includes(',')) {
    throw new DataError(
      `${quote(text)} could be ${digits.replace(',', '')} or ${digits.replace(',', '.')}: ` +
        'set decimal to "." or "," on its source',
    );
  }
  const plain =
    mark === ',' ? digits.replaceAll('.', '').replace(',', '.') : digits.replaceAll(',', '');
  const number = Number(plain + exponent) * scale;
  // Multiplying by a power of ten leaves noise: 1.005k would be 1004.9999999999999.
  return toNumber(scale % 1000 === 0 ? Number(number.toPrecision(15)) : number);
}

/** The decimal mark of the first unambiguous value in a column: `0,5` decides a `1,234` beside it. */
export function columnDecimal(values: Iterable<unknown>): Decimal | undefined {
  for (const value of values) {
    const text = textOf(value);
    const written = text !== undefined && /[.,]/.test(text) ? splitNumber(text) : undefined;
    const proven = written && detectDecimal(written.digits);
    if (proven) return proven;
  }
  return undefined;
}

/** Reads a column of values, detecting the decimal mark from them unless it is given. */
export function toNumbers(values: readonly unknown[], decimal?: Decimal): (number | null)[] {
  const mark = decimal ?? columnDecimal(values);
  return values.map((value) => toNumber(value, mark));
}

/** Like `toNumber`, for a command's whole output: its last non-empty line holds the number. */
export function lastNumber(value: unknown, decimal?: Decimal): number | null {
  const text = textOf(value);
  if (text === undefined) return toNumber(value);
  return toNumber(lastLine(text), decimal);
}
