import { columnDecimal } from '../number.ts';
import { shortText } from '../short-text.ts';
import { orderKey } from './order-keys.ts';
import { SortKeys } from './sort-keys.ts';
import { readTimes } from './times.ts';
import { plainNumbers, readQuantities, UnitConverter } from './unit-converter.ts';
import { inBaseUnit } from './units.ts';
import { isEmptyCell, typeValues, type ValueType } from './value-type.ts';

/** The share of cells in a unit of their own up to which they are odd cells. */
const MAX_ODD_UNITS = 0.25;

/** Sorting never fails. Amounts in many units, such as `1st` and `2nd`, go by their numbers. */
function amountsOf(values: readonly unknown[], { decimal }: ValueType): Float64Array {
  const quantities = readQuantities(values, decimal ?? columnDecimal(values) ?? '.');
  const converter = new UnitConverter({}, quantities);
  const amounts = new Float64Array(values.length);
  let unconverted = 0;
  for (let index = 0; index < amounts.length; index++) {
    const quantity = quantities[index];
    const amount = quantity ? converter.tryConvert(quantity) : Number.NaN;
    if (amount === undefined) unconverted++;
    amounts[index] = amount ?? Number.NaN;
  }
  if (unconverted <= MAX_ODD_UNITS * amounts.length) return amounts;
  return amounts.map((_, index) => {
    const quantity = quantities[index];
    return quantity ? inBaseUnit(quantity.amount, quantity.unit ?? '') : Number.NaN;
  });
}

function numbersOf(values: readonly unknown[], type: ValueType): Float64Array | undefined {
  if (type.type === 'time') return readTimes(values).times;
  return type.type === 'number' ? (plainNumbers(values) ?? amountsOf(values, type)) : undefined;
}

/**
 * The indexes of the values in the order of their type. Equal values keep their order. Odd cells
 * come next, as text, and empty ones last, whichever way the rest go.
 */
export function sortedOrder(
  values: readonly unknown[],
  isDescending: boolean,
  valueType: ValueType = typeValues(values),
): number[] {
  const { type } = valueType;
  const numbers = numbersOf(values, valueType);
  const isKeyed = type !== 'number' && type !== 'time' && type !== 'text';
  const [typed, texts] = [new SortKeys(values.length), new SortKeys(values.length)];
  const empty: number[] = [];
  for (let index = 0; index < values.length; index++) {
    const number = numbers?.[index] ?? Number.NaN;
    if (!Number.isNaN(number)) typed.addNumber(index, number);
    else {
      const text = shortText(values[index]).trim();
      const key = isKeyed ? orderKey(type, text) : undefined;
      if (key !== undefined) typed.addText(index, key);
      else if (isEmptyCell(values[index])) empty.push(index);
      else texts.addText(index, text);
    }
  }

  const order = new Array<number>(values.length);
  let next = 0;
  for (const rows of [typed.sortedRows(isDescending), texts.sortedRows(isDescending), empty])
    for (let at = 0; at < rows.length; at++) order[next++] = rows[at] ?? 0;
  return order;
}
