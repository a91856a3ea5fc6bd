/** Reads the cells of a table's column as numbers in one unit, for its format and thresholds. */
import { columnDecimal, type Decimal } from '../../formats/number.ts';
import { shortText } from '../../formats/short-text.ts';
import { readQuantity } from '../../formats/values/quantity.ts';
import { UnitConverter } from '../../formats/values/unit-converter.ts';
import { conversionFactor, scaleBy } from '../../formats/values/units.ts';
import { pickExamples } from '../../formats/values/value-type.ts';
import { isText, targetUnit } from '../parts/data/read-numbers.ts';
import type { Column } from './columns.ts';

function* valuesOf({ valueAt }: Column, count: number): Generator<unknown> {
  for (let index = 0; index < count; index++) yield valueAt(index);
}

/** `kept.unit` carries the first unit seen from one sample to the next. */
export function createNumberReader(
  column: Column,
  count: number,
  kept: { unit?: string },
  decimal: Decimal | undefined,
): (value: unknown) => number | null {
  const { options, declared, valueAt } = column;
  const unit = targetUnit(options, kept.unit);
  const factor = (declared?.unit && unit && conversionFactor(declared.unit, unit)) || 1;
  let mark: { readonly decimal: Decimal | undefined } | undefined;
  let converter: UnitConverter | undefined;

  function markFor(value: unknown): Decimal | undefined {
    if (decimal || !/[.,]/.test(shortText(value))) return decimal;
    mark ??= { decimal: column.type().decimal ?? columnDecimal(valuesOf(column, count)) };
    return mark.decimal;
  }

  function createConverter(): UnitConverter {
    const examples = pickExamples(count, valueAt).map((cell) =>
      readQuantity(cell, decimal ?? declared?.decimal ?? '.'),
    );
    const created = new UnitConverter({ unit }, examples);
    kept.unit = created.unit ?? kept.unit;
    return created;
  }

  return (value) => {
    if (typeof value === 'number' && !converter)
      return Number.isFinite(value) ? scaleBy(value, factor) + 0 : null;
    const quantity = readQuantity(value, isText(value) ? markFor(value) : undefined);
    if (!quantity) return null;
    converter ??= createConverter();
    // A cell in a unit of its own is an odd cell, and is shown as it is written.
    return converter.tryConvert(quantity) ?? null;
  };
}
