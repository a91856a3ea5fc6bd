import { columnTimes } from '../../formats/dates.ts';
import { columnDecimal, type Decimal, toNumber } from '../../formats/number.ts';
import { toDuration } from '../../formats/time.ts';
import { isText } from '../parts/readings.ts';
import { shortText } from '../parts/short-text.ts';
import { isEmptyCell } from './cells.ts';

/** Ignores case, and counts: `web-9` comes before `web-10`. */
function textKey(value: unknown): string {
  return shortText(value)
    .trim()
    .normalize('NFD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\d+/g, (digits) => digits.padStart(20, '0'));
}

/** Ages such as `45s` and `2d3h`, whose units the rule for numbers would drop. */
function isSpan(value: unknown): boolean {
  const text = isText(value) ? shortText(value).trim() : '';
  return /[smhd]$/.test(text) && toDuration(text) !== null;
}

function numbersOf(values: readonly unknown[], decimal: Decimal | undefined): (number | null)[] {
  if (values.every(isSpan)) return values.map(toDuration);
  const times = columnTimes(values);
  if (times) return times;
  // An order is worth having even where `1,234` is not settled.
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
  const filled: number[] = [];
  const empty: number[] = [];
  for (const [index, value] of values.entries()) (isEmptyCell(value) ? empty : filled).push(index);

  const read = numbersOf(
    filled.map((index) => values[index]),
    decimal,
  );
  const isNumeric = 2 * read.filter((number) => number !== null).length > read.length;
  const numbers = new Float64Array(values.length);
  const texts = new Array<string>(values.length);
  const byNumber: number[] = [];
  const byText: number[] = [];
  for (const [at, index] of filled.entries()) {
    const number = isNumeric ? (read[at] ?? null) : null;
    if (number === null) texts[index] = textKey(values[index]);
    else numbers[index] = number;
    (number === null ? byText : byNumber).push(index);
  }

  const sign = isDescending ? -1 : 1;
  byNumber.sort((a, b) => sign * ((numbers[a] ?? 0) - (numbers[b] ?? 0)));
  byText.sort((a, b) => {
    const [first = '', second = ''] = [texts[a], texts[b]];
    return first === second ? 0 : first < second ? -sign : sign;
  });
  return byNumber.concat(byText, empty);
}
