/** Converts values that meet, in a column, a history or a comparison, to one unit. */
import { DataError, quote } from '../data-error.ts';
import { columnDecimal, type Decimal, normalizeAccountingSign, textOf } from '../number.ts';
import { type Quantity, readQuantity } from './quantity.ts';
import { conversionFactor, defaultUnit, scaleBy, secondsIn } from './units.ts';

export interface NumberOptions {
  /** The unit to convert to. If the values do not convert to it, the first one seen is used. */
  readonly unit?: string;
  readonly decimal?: Decimal;
}

/** Numbers in one unit. A gap is NaN. */
export interface NumberValues {
  readonly values: Float64Array;
  /** As the `unit` option would name it. Undefined if no value was written with a unit. */
  readonly unit?: string;
}

/** The unit that a symbol stands for in one column. The key of a bare number is undefined. */
type Aliases = ReadonlyMap<string | undefined, string>;

const FRACTIONS = ['m', 'u', 'n'];
/** More than any machine has processors, and less than most processes have kibibytes. */
const MAX_CORES = 1000;

const aliasesOf = (aliases: Readonly<Record<string, string>>, bare?: string): Aliases =>
  new Map<string | undefined, string>([
    ...Object.entries(aliases),
    ...(bare === undefined ? [] : [[undefined, bare] as const]),
  ]);

function unitsError(first: string, second: string): DataError {
  return new DataError(
    `the units ${quote(first)} and ${quote(second)} cannot be converted to each other`,
  );
}

/** Throws a DataError that names both units, unless they measure the same thing. */
export function checkConverts(first: string, second: string): void {
  if (conversionFactor(second, first) === undefined) throw unitsError(first, second);
}

/** Decides, from the rest of a column, what `m`, `B` and a bare number mean in it. */
function resolveAliases(quantities: readonly (Quantity | undefined)[]): Aliases {
  const largest = new Map<string | undefined, number>();
  const withFraction = new Set<string | undefined>();
  for (const quantity of quantities) {
    if (!quantity?.amount) continue;
    const { amount, unit } = quantity;
    if (Math.abs(amount) > (largest.get(unit) ?? 0)) largest.set(unit, Math.abs(amount));
    if (!Number.isInteger(amount) && (unit === 'm' || unit === 'B')) withFraction.add(unit);
  }
  const has = (...units: (string | undefined)[]): boolean => units.some((u) => largest.has(u));
  const others = [...largest.keys()].filter((unit) => unit !== undefined && unit !== 'm');
  if (largest.size < 2) return new Map();
  if (others.some((unit = '') => secondsIn(unit))) return aliasesOf({ m: 'min' });
  // There is no fraction of a byte, so `1.2B` is a count.
  if (withFraction.has('B') && has('k', 'K', 'M'))
    return aliasesOf({ K: 'k', M: 'million', B: 'billion', T: 'trillion' }, '');
  const isMemory =
    has('g', 't') || withFraction.has('m') || (largest.get(undefined) ?? 0) > MAX_CORES;
  // top writes kibibytes bare, and more as `512.3m` or `1.2g`.
  const isTop = has(undefined) && others.every((unit) => unit === 'g' || unit === 't');
  if (isTop && isMemory) return aliasesOf({ m: 'MiB', g: 'GiB', t: 'TiB' }, 'KiB');
  if (has('m', 'g') && has('k')) return aliasesOf({ k: 'KiB', m: 'MiB', g: 'GiB' }, 'B');
  if (has(...FRACTIONS) && others.every((unit = '') => FRACTIONS.includes(unit)))
    return aliasesOf({}, '');
  return has('kb', 'mb', 'gb') ? aliasesOf({}, 'b') : new Map();
}

/**
 * Converts values as they arrive to the first unit seen. A bare number is taken to be in that unit,
 * except beside `250m`, where it is a thousand times as much.
 */
export class UnitConverter {
  private target: string | undefined;
  /** The first unit as it was written, for an error to quote. */
  private written = '';
  private hasBareNumber = false;
  private readonly factors = new Map<string, number>();
  private readonly aliases: Aliases;
  /** Beside `3h ago`, `in 2h` is a negative age. */
  private readonly hasPast: boolean;

  /** `examples`, if some of the values are known in advance, decide the units that are ambiguous. */
  constructor(
    private readonly options: NumberOptions = {},
    examples: readonly (Quantity | undefined)[] = [],
  ) {
    this.aliases = resolveAliases(examples);
    this.hasPast = examples.some((example) => example?.tense === 'past');
    const first = examples.find(
      (example) => example?.amount && this.symbolOf(example) !== undefined,
    );
    if (first) this.convert(first);
  }

  /** The unit of the results so far. */
  get unit(): string | undefined {
    return this.target || undefined;
  }

  /** Null for a value with no number. Throws a DataError for one in a unit that does not convert. */
  read(value: unknown, decimal = this.options.decimal): number | null {
    if (typeof value === 'number' && this.target === undefined) {
      this.hasBareNumber ||= value !== 0;
      return Number.isFinite(value) ? value + 0 : null;
    }
    const quantity = readQuantity(value, decimal);
    return quantity ? this.convert(quantity) : null;
  }

  convert(quantity: Quantity): number {
    const number = this.tryConvert(quantity);
    if (number !== undefined) return number;
    throw unitsError(this.written, quantity.unit ?? '');
  }

  /** Like `convert`, but undefined in place of the error. */
  tryConvert(quantity: Quantity): number | undefined {
    const amount = this.hasPast && quantity.tense === 'future' ? -quantity.amount : quantity.amount;
    const symbol = this.symbolOf(quantity) ?? (this.isMilli() ? '' : undefined);
    if (symbol === undefined) {
      this.hasBareNumber ||= amount !== 0;
      return amount;
    }
    const factor = this.factors.get(symbol) ?? this.learn(symbol, quantity.unit ?? '');
    if (factor === undefined) return amount === 0 ? 0 : undefined;
    const number = scaleBy(amount, factor);
    return Math.max(-Number.MAX_VALUE, Math.min(number, Number.MAX_VALUE));
  }

  private symbolOf({ unit }: Quantity): string | undefined {
    return this.aliases.get(unit) ?? unit;
  }

  /** Whether the results are in `m`, and no other unit has shown that to mean minutes or metres. */
  private isMilli(): boolean {
    if (this.target !== 'm') return false;
    return [...this.factors.keys()].every((symbol) => symbol === '' || FRACTIONS.includes(symbol));
  }

  private learn(symbol: string, written: string): number | undefined {
    const own = defaultUnit(symbol);
    // A count such as `2k` leaves the unit open.
    if (!this.target && (this.target === undefined || conversionFactor(symbol, '') === undefined)) {
      const wanted = this.options.unit?.trim();
      const isWanted = wanted && conversionFactor(symbol, wanted) !== undefined;
      const isCount = this.hasBareNumber && FRACTIONS.includes(symbol);
      this.target = isWanted ? wanted : isCount ? '' : own;
      this.written = written;
    }
    const factor =
      conversionFactor(symbol, this.target ?? '') ??
      (own === '' ? conversionFactor(symbol, '') : undefined);
    if (factor !== undefined) this.factors.set(symbol, factor);
    return factor;
  }
}

/** Reads each cell of a column. Among other numbers, `(500)` is negative, as in accounts. */
export function readQuantities(
  cells: readonly unknown[],
  decimal = columnDecimal(cells),
): (Quantity | undefined)[] {
  const quantities = cells.map((cell) => readQuantity(cell, decimal));
  if (!quantities.includes(undefined) || !quantities.some(Boolean)) return quantities;
  return quantities.map((quantity, index) => {
    const text = quantity ? undefined : textOf(cells[index]);
    const isSigned = text !== undefined && /^(?:\(\d+\)|\d+-)$/.test(text);
    return isSigned ? readQuantity(normalizeAccountingSign(text)) : quantity;
  });
}

/** The cells as they are, if all are numbers or null. */
export function plainNumbers(cells: readonly unknown[]): Float64Array | undefined {
  const values = new Float64Array(cells.length);
  for (let index = 0; index < cells.length; index++) {
    const cell = cells[index] ?? Number.NaN;
    if (typeof cell !== 'number') return undefined;
    values[index] = Number.isFinite(cell) ? cell + 0 : Number.NaN;
  }
  return values;
}

/** Reads a whole column or list in one unit. Throws a DataError if its units do not convert. */
export function readNumbers(cells: readonly unknown[], options: NumberOptions = {}): NumberValues {
  const plain = plainNumbers(cells);
  if (plain) return { values: plain };
  const quantities = readQuantities(cells, options.decimal);
  const converter = new UnitConverter(options, quantities);
  const values = new Float64Array(cells.length);
  for (let index = 0; index < values.length; index++) {
    const quantity = quantities[index];
    values[index] = quantity ? converter.convert(quantity) : Number.NaN;
  }
  return { values, unit: converter.unit };
}
