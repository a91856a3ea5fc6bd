/** Reads numbers from text, with any thousands separator, decimal mark, currency or size suffix. */
import { span } from '../screen/line.ts';
import { StyledText, toPlainText } from '../screen/text.ts';
import { DataError, quote } from './data-error.ts';
import { lastLine } from './text.ts';
import { scaleBy } from './values/units.ts';

/** The character that begins a fraction; `any` for whichever stands alone in a number. */
export type Decimal = '.' | ',' | 'any';

const NUMBER = new RegExp(
  [
    String.raw`^(?<before>[-+−]?)(?:(?<currency>\p{Sc})\s?)?(?<after>[-+−]?)`,
    String.raw`(?<digits>\d{1,3}(?:[ '’\u00a0\u202f]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)`,
    String.raw`(?<exponent>[eE][-+]?\d+)?`,
    String.raw`\s*(?<unit>[\p{L}\p{Sc}%‰°][\p{L}\p{Sc}%°/²³.]*|\/\p{L}+)?$`,
  ].join(''),
  'u',
);
const PLAIN_NUMBER = /^-?\d+(?:\.\d+)?$/;
const PLAIN_WITH_UNIT = /^(-?\d+(?:\.\d+)?) ?([a-zA-Zµ%]+)$/;
const SIZE = /^(?:(?<binary>[KMGTPE])(?:iB?)?|(?<metric>[kKMGTPE])B|k)(?:\/\p{L}+)?$/u;
/** Powers of ten after an amount of money: `$3M` is three million, and no size. */
const MONEY_POWERS = new Map(Object.entries({ k: 3, m: 6, mm: 6, b: 9, bn: 9, t: 12, tn: 12 }));
const MAX_NUMBER_LENGTH = 400;

const BLANK =
  /^(?:[-–—?]*|#?n\/?a|nan|null|nil|none|<(?:none|unknown|invalid|nil)>|[-+]?inf(?:inity)?)$/i;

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
  readonly sign: number;
  readonly currency: string;
  readonly suffix: string;
}

/** A cell such as `1.200` that was taken out of its table, with the decimal mark of its column. */
export class MarkedCell extends StyledText {
  constructor(
    text: string,
    readonly decimal: Decimal,
  ) {
    super([span(text)]);
  }
}

export function decimalOf(value: unknown): Decimal | undefined {
  return value instanceof MarkedCell ? value.decimal : undefined;
}

/** Rewrites the accounting negatives `(12.50)` and `12.50-` with a leading minus sign. */
export function normalizeAccountingSign(text: string): string {
  return text.replace(/^(\p{Sc}?) ?\(([^()]+)\)$|^(.*\d)-$/u, '-$1$2$3');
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
  const { before = '', currency = '', after = '', digits = '', exponent = '', unit = '' } = groups;
  if (before !== '' && after !== '') return undefined;
  const sign = /[-−]/.test(before + after) ? -1 : 1;
  return { digits: digits.replace(/[^\d.,]/g, ''), exponent, sign, currency, suffix: unit };
}

/** What a size such as `G`, or a `k`, multiplies its number by. */
export function unitScale(unit: string): number {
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

/** The plain, trimmed text of a value; undefined if it is not text. */
export function textOf(value: unknown): string | undefined {
  const isText = typeof value === 'string' || value instanceof StyledText;
  return isText ? toPlainText(value).trim() : undefined;
}

/** The number in trimmed text, and its unit or currency as it is written. A size is not scaled. */
export function parseNumber(
  text: string,
  decimal?: Decimal,
): { readonly amount: number; readonly unit?: string } | undefined {
  if (decimal !== ',' && PLAIN_NUMBER.test(text)) return { amount: Number(text) + 0 };
  const simple = decimal === ',' ? null : PLAIN_WITH_UNIT.exec(text);
  if (simple) return { amount: Number(simple[1]) + 0, unit: simple[2] };
  const written = splitNumber(text);
  if (!written) return undefined;
  const { digits, exponent, sign, currency, suffix } = written;
  if (!WITH_POINT.test(digits) && !WITH_COMMA.test(digits)) return undefined;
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
  const amount = sign * Number(plain + exponent) + 0;
  if (!currency) return { amount, unit: suffix || undefined };
  const [multiple = '', per] = suffix.split('/', 2);
  const scale = 10 ** (MONEY_POWERS.get(multiple.toLowerCase()) ?? 0);
  return { amount: scaleBy(amount, scale), unit: per ? `${currency}/${per}` : currency };
}

/**
 * Reads a number from any value, or returns null. `decimal` decides text that reads both ways.
 * Without it `1.234` has a decimal point, and `1,234` throws a DataError.
 */
export function toNumber(value: unknown, decimal?: Decimal): number | null {
  // Adding zero turns -0 into 0.
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  const text = textOf(value);
  const parsed = text === undefined ? undefined : parseNumber(text, decimal ?? decimalOf(value));
  if (!parsed) return null;
  return toNumber(parsed.unit ? scaleBy(parsed.amount, unitScale(parsed.unit)) : parsed.amount);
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

/** The part of a command's whole output that holds its number: the last line that is not empty. */
export function lastValue(value: unknown): unknown {
  const text = textOf(value);
  return text !== undefined && /[\r\n]/.test(text) ? lastLine(text) : value;
}

/** Like `toNumber`, for a command's whole output. */
export function lastNumber(value: unknown, decimal?: Decimal): number | null {
  return toNumber(lastValue(value), decimal);
}
