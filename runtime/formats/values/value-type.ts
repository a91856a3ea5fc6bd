/** Works out what a column, or any list of values that meet, holds. */
import { columnDecimal, type Decimal, isBlankText, textOf } from '../number.ts';
import { type KeyedType, orderKey } from './order-keys.ts';
import { readQuantity } from './quantity.ts';
import { readTimes } from './times.ts';
import { readQuantities, UnitConverter } from './unit-converter.ts';

/** A `number` is any amount, with or without a unit: durations, sizes and rates too. */
export type TypeName = 'number' | 'time' | KeyedType | 'text';

export const TYPE_NAMES: readonly TypeName[] = [
  'number',
  'time',
  'address',
  'version',
  'hex',
  'ratio',
  'month',
  'weekday',
  'text',
];

export interface ValueType {
  readonly type: TypeName;
  /** The unit that its numbers are converted to: the first one seen. */
  readonly unit?: string;
  /** The decimal mark of cells that read two ways, such as `1.200`. */
  readonly decimal?: Decimal;
}

/** What is known of the values beforehand. */
export interface TypeHints {
  readonly name?: string;
  readonly decimal?: Decimal;
}

const FIRST_EXAMPLES = 32;
const SPREAD_EXAMPLES = 96;
/** If this many different cells are text, the rest are not tried as every other type. */
const PROBED_CELLS = 24;
const VERSION_NAME = /version|(?:^|[^a-z])(?:ver|release|tag)s?$/i;
const DATE_NAME = /date|day|time|when|period|created|updated|modified/i;

/** The first values of a column, and some spread over the rest, so that typing has a fixed cost. */
export function pickExamples(count: number, valueAt: (index: number) => unknown): unknown[] {
  const examples: unknown[] = [];
  const step = Math.max(1, (count - FIRST_EXAMPLES) / SPREAD_EXAMPLES);
  for (let at = 0; at < count; at += at < FIRST_EXAMPLES ? 1 : step)
    examples.push(valueAt(Math.floor(at)));
  return examples;
}

/** Whether a cell says that it has no value. */
export function isEmptyCell(value: unknown): boolean {
  if (typeof value === 'number') return false;
  const text = textOf(value);
  return text === undefined ? value === null || value === undefined : isBlankText(text);
}

/** Numbers are not written as `3.10` beside `3.9`. Prices may be, but have other cents too. */
function hasMinorTen(texts: readonly string[]): boolean {
  if (!texts.every((text) => /^[1-9]\d*\.(?:1?\d|2[0-4])$/.test(text))) return false;
  const tens = texts.filter((text) => text.endsWith('.10')).map((text) => text.slice(0, -2));
  return texts.some((text) => /[6-9]$/.test(text) && tens.includes(text.slice(0, -1)));
}

/** For each type that the cells could have, which of them read as it. The likelier is first. */
function* candidates(
  cells: readonly unknown[],
  { name = '', decimal }: TypeHints,
): Generator<[TypeName, readonly boolean[]]> {
  const texts = cells.map((cell) => textOf(cell) ?? '');
  const keyed = (type: KeyedType): boolean[] => texts.map((t) => orderKey(type, t) !== undefined);
  const isVersions = VERSION_NAME.test(name) || hasMinorTen(texts);
  const versions = (): boolean[] => keyed('version');
  if (isVersions) yield ['version', versions()];
  const numbers = readQuantities(cells, decimal ?? '.').map(Boolean);
  yield ['number', numbers];

  // `12:30` and `2023` are times only beside a cell that can be nothing else.
  const times = Array.from(readTimes(cells).times, (time) => !Number.isNaN(time));
  const isDotted = texts.some((text) => /^(?!\d\d\.\d\d\.\d\d$)\d\d?\.\d+\.\d\d?$/.test(text));
  const hasDate = times.some((isTime, at) => isTime && !numbers[at]);
  if (hasDate && (!isDotted || DATE_NAME.test(name))) yield ['time', times];

  yield ['address', keyed('address')];
  // One stray `1.2.3` does not make versions of a column of numbers.
  const read = versions();
  const certain = read.filter((isVersion, at) => isVersion && !numbers[at]).length;
  if (certain * 5 >= cells.length) yield ['version', read];
  const hex = keyed('hex');
  if (hex.filter((isHex, at) => isHex && !numbers[at]).length * 5 >= cells.length)
    yield ['hex', hex];
  if (!DATE_NAME.test(name)) yield ['ratio', keyed('ratio')];
  yield ['month', keyed('month')];
  yield ['weekday', keyed('weekday')];
}

/**
 * The type that reads the most cells, if it reads half of them. The rest are odd cells, and one
 * that recurs, such as `never`, counts once.
 */
function bestType(cells: readonly unknown[], hints: TypeHints): TypeName {
  let best: { type: TypeName; count: number } = { type: 'text', count: 0 };
  for (const [type, fits] of candidates(cells, hints)) {
    const count = fits.filter(Boolean).length;
    if (count === cells.length) return type;
    const odd = new Set(cells.filter((_, at) => !fits[at]).map((cell) => textOf(cell) ?? cell));
    // A name or two may happen to be `May` or `Sun`.
    const needed = type === 'month' || type === 'weekday' ? 2 * odd.size : odd.size;
    if (count > best.count && count >= needed) best = { type, count };
  }
  return best.type;
}

/** Types values by a bounded number of them. Units that do not convert are no error here. */
export function typeValues(values: readonly unknown[], hints: TypeHints = {}): ValueType {
  const cells = pickExamples(values.length, (at) => values[at]).filter((v) => !isEmptyCell(v));
  if (cells.length === 0) return { type: 'text', decimal: hints.decimal };
  if (cells.every((cell) => typeof cell === 'number'))
    return { type: 'number', decimal: hints.decimal };
  const distinct = [...new Set(cells)];
  const probed = distinct.filter((_, at) => at % Math.ceil(distinct.length / PROBED_CELLS) === 0);
  if (cells.length > 2 * PROBED_CELLS && bestType(probed, hints) === 'text')
    return { type: 'text', decimal: hints.decimal };
  const decimal = hints.decimal ?? columnDecimal(cells);
  const type = bestType(cells, { name: hints.name, decimal });
  if (type !== 'number') return { type, decimal: hints.decimal };
  const quantities = cells.map((cell) => readQuantity(cell, decimal ?? '.'));
  return { type, unit: new UnitConverter({}, quantities).unit, decimal };
}
