/** Reads the successive samples of `parse: number`, in the first unit seen. */
import { stripEscapes } from '../../screen/ansi.ts';
import { DataError, quote } from '../data-error.ts';
import { type Decimal, lastValue } from '../number.ts';
import { loneAmount } from './compare.ts';
import { readQuantity } from './quantity.ts';
import { UnitConverter } from './unit-converter.ts';
import { isConvertible } from './units.ts';

export class NumberSamples {
  private readonly converter = new UnitConverter();

  constructor(private readonly decimal?: Decimal) {}

  get unit(): string | undefined {
    return this.converter.unit;
  }

  /** The number on the last line, or null for no text. Throws a DataError for anything else. */
  read(text: string): number | null {
    const last = lastValue(text);
    // A word such as `now` is a duration in a column, but is no number here.
    const quantity = /\p{Nd}/u.test(String(last)) ? readQuantity(last, this.decimal) : undefined;
    if (!quantity) {
      const line = stripEscapes(text).trim().split('\n').at(-1) ?? '';
      if (line === '') return null;
      throw new DataError(`expected a number, not ${quote(line)}`);
    }
    // A label may change between samples, as from `1 file` to `2 files`.
    const isLabelled = quantity.unit !== undefined && !isConvertible(quantity.unit);
    return isLabelled ? loneAmount(last, this.decimal) : this.converter.convert(quantity);
  }
}
