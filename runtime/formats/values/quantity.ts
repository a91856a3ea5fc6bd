/** Reads one cell as an amount and the unit that it is written in. */
import { type Decimal, decimalOf, parseNumber, textOf } from '../number.ts';
import { type Duration, parseDuration } from './duration.ts';

export interface Quantity extends Pick<Duration, 'tense'> {
  readonly amount: number;
  /** As it is written, such as `ms`, `MiB/s` or `$`. A bare number has none. */
  readonly unit?: string;
}

const MAX_LENGTH = 400;
/** What may follow the amount: a limit (`12MiB / 7GiB`) or a remark (`3 (5m ago)`). */
const REMARK = /(?<=[\p{L}%]) ?\/ ?\d[\d.,]* ?[\p{L}%]+$|(?<=\S) \([^()]*\)$/u;
/** Marks of a rounded amount: `<1ms`, `~5`, `99+`. */
const ROUNDED = /^[<>~≈≤≥] ?(?=[\d\p{Sc}])|(?<=[\dkKM])\+$/u;
/** A change, with an arrow for its sign: `▼ 3.1%`. */
const ARROW = /^(?:[▲↑]|([▼↓])) ?(?=[\d\p{Sc}])/u;
const CURRENCY_FIRST = /^(-?)([A-Z]{1,2}\p{Sc}|[A-Z]{3}(?= )) ?(?=[-(]?\d)/u;

let currencyCodes: ReadonlySet<string> | undefined;

/** `R$ 12,50` and `CHF 12.50`. */
function parseMoney(text: string, decimal: Decimal | undefined): Quantity | undefined {
  const [lead, sign, unit = ''] = CURRENCY_FIRST.exec(text) ?? [];
  if (lead === undefined) return undefined;
  currencyCodes ??= new Set(Intl.supportedValuesOf('currency'));
  if (/^[A-Z]+$/.test(unit) && !currencyCodes.has(unit)) return undefined;
  const money = parseNumber(`${sign}$${text.slice(lead.length)}`, decimal);
  return money && { amount: money.amount, unit };
}

function parse(text: string, decimal: Decimal | undefined): Quantity | undefined {
  // A name such as `web-1` is no amount. Those that begin with a word have a space, or no digit.
  if (/^[a-z][^\s\d]*\d\S*$/.test(text)) return undefined;
  // A fast path: ruling out a number costs more than reading `5h12m`.
  if (/^\d+[ydhm:]\d/.test(text)) return parseDuration(text);
  return parseNumber(text, decimal) ?? parseDuration(text) ?? parseMoney(text, decimal);
}

/** Throws a DataError for digits such as `1,234`, unless `decimal` decides them. */
export function readQuantity(value: unknown, decimal?: Decimal): Quantity | undefined {
  if (typeof value === 'number') return Number.isFinite(value) ? { amount: value + 0 } : undefined;
  const text = textOf(value);
  if (!text || text.length > MAX_LENGTH) return undefined;
  const mark = decimal ?? decimalOf(value);
  let quantity = parse(text, mark);
  if (!quantity) {
    const bare = text
      .replace(REMARK, '')
      .replace(ROUNDED, '')
      .replace(ARROW, (_, down) => (down ? '-' : ''));
    quantity = bare === text ? undefined : parse(bare, mark);
  }
  return quantity && Number.isFinite(quantity.amount) ? quantity : undefined;
}
