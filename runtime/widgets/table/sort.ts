import { columnDecimal, type Decimal, toNumber } from '../../formats/number.ts';
import { columnTimes } from '../../formats/spreadsheet-dates.ts';
import { toDuration } from '../../formats/time.ts';
import { isText } from '../parts/data/read-numbers.ts';
import { shortText } from '../parts/short-text.ts';
import { isEmptyCell } from './cells.ts';
import { SortKeys } from './sort-keys.ts';

/**
 * Whether a value is a duration such as `45s` or `2d3h`. Parsing it as a number would drop its
 * unit.
 */
function isDuration(value: unknown): boolean {
  const text = isText(value) ? shortText(value).trim() : '';
  return /[smhd]$/.test(text) && toDuration(text) !== null;
}

function numbersOf(values: readonly unknown[], decimal: Decimal | undefined): (number | null)[] {
  if (values.every(isDuration)) return values.map(toDuration);
  const times = columnTimes(values);
  if (times) return times;
  // Sort even if the decimal mark of values like `1,234` is ambiguous.
  const mark = decimal ?? columnDecimal(values) ?? '.';
  return values.map((value) => toNumber(value, mark));
}

/**
 * The indexes of the values in sorted order: by number if most are numbers, else as text. Equal
 * values keep their order, and empty ones come last whichever way the rest go.
 */
export function sortedOrder(
  values: readonly unknown[],
  isDescending: boolean,
  decimal?: Decimal,
): number[] {
  const isEmpty = values.map(isEmptyCell);
  const filled = isEmpty.includes(true) ? values.filter((_, index) => !isEmpty[index]) : values;
  const read = numbersOf(filled, decimal);
  const isNumeric = 2 * read.reduce<number>((sum, n) => sum + Number(n !== null), 0) > read.length;
  const [numbers, texts] = [new SortKeys(filled.length), new SortKeys(filled.length)];
  const empty: number[] = [];
  for (let index = 0; index < values.length; index++) {
    const number = isNumeric ? (read[index - empty.length] ?? null) : null;
    if (isEmpty[index]) empty.push(index);
    else if (number === null) texts.addText(index, shortText(values[index]).trim());
    else numbers.addNumber(index, number);
  }

  const order = new Array<number>(values.length);
  let next = 0;
  for (const rows of [numbers.sortedRows(isDescending), texts.sortedRows(isDescending), empty])
    for (let at = 0; at < rows.length; at++) order[next++] = rows[at] ?? 0;
  return order;
}
