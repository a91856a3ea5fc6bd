/** Finds the numbers in the text that a command printed. */
import { parseColumns } from '../../../formats/columns.ts';
import { DataError } from '../../../formats/data-error.ts';
import { textOf, toNumber } from '../../../formats/number.ts';
import type { DataRecord } from '../../../formats/record.ts';
import { rejectUnparsed } from '../../../formats/suggest-parse.ts';
import { readQuantity } from '../../../formats/values/quantity.ts';
import { conversionFactor } from '../../../formats/values/units.ts';
import { toPlainText, toText } from '../../../screen/text.ts';
import { isBlank, isCollection, isText, parseUnit } from './read-numbers.ts';

const NUMBER_FIRST = /^\s*([^\s,;:=]+)\s+(\S.*)$/;
/** The last word, or a number and the unit after it, as in `MemFree: 512 kB`. */
const NUMBER_LAST = /[\s,;:=|](?=(?:-?[\d.]+ [a-zA-Z%]{1,3}|[^\s,;:=|]+)$)/;
const MAX_PAIR_LENGTH = 1000;

/** Whether a value reads as a number, with either decimal mark. */
export function isNumeric(value: unknown): boolean {
  return toNumber(value, '.') !== null;
}

/** Like `isNumeric`, but also for an amount such as `1m3s` or `3 hours ago`. `12:30` is a label. */
export function isAmount(value: unknown): boolean {
  const text = textOf(value);
  if (text === undefined || !/\d/.test(text) || text.includes(':')) return isNumeric(value);
  return readQuantity(text, '.') !== undefined;
}

function linesOf(text: unknown): string[] {
  return toPlainText(text)
    .split('\n')
    .map((line) => line.trimEnd())
    .filter((line) => line !== '');
}

/** `3 1 4` or `3, 1, 4`: several numbers on one line. */
function numbersIn(line: string): string[] | undefined {
  if (isAmount(line)) return undefined;
  const words = line.trim().split(/\s/.test(line.trim()) ? /[,;]?\s+/ : /[,;]/);
  return words.length > 1 && words.every(isAmount) ? words : undefined;
}

/** Whether a value is a single number to track over time, rather than a set of numbers. */
export function isSingleValue(value: unknown): boolean {
  if (!isText(value)) return !isCollection(value);
  const lines = linesOf(value);
  const [last = '', before] = [lines.at(-1), lines.at(-2)];
  if (before === undefined) return numbersIn(last) === undefined;
  return isAmount(last) && !isAmount(before.trim().split(/\s/, 1)[0]) && !isBlank(before);
}

/**
 * Whether lines are one column of numbers, as `12 ms` above `14 ms` is. `12 GET` above `3 PUT` is
 * labelled counts.
 */
function isColumn(lines: readonly string[]): boolean {
  const spaced = lines.filter((line) => /\S\s+\S/.test(line));
  const unit = parseUnit(spaced[0]);
  const hasOneUnit = spaced.every(
    (line) => unit !== undefined && conversionFactor(parseUnit(line) ?? '', unit) !== undefined,
  );
  return hasOneUnit && lines.every((line) => isAmount(line) || isBlank(line));
}

type Pair = [label: string, number: string];

function numberFirst(line: string): Pair | undefined {
  const [, number = '', label = ''] = NUMBER_FIRST.exec(line) ?? [];
  return isAmount(number) ? [label, number] : undefined;
}

function numberLast(line: string): Pair | undefined {
  const at = line.search(NUMBER_LAST);
  const label = line.slice(0, at).replace(/[\s:=,;|]+$/, '');
  const number = line.slice(at + 1);
  return at > 0 && (isAmount(number) || isBlank(number)) ? [label.trim(), number] : undefined;
}

function pairsBy(read: (line: string) => Pair | undefined, lines: readonly string[]) {
  const pairs: Pair[] = [];
  for (const line of lines) {
    const pair = line.length <= MAX_PAIR_LENGTH ? read(line) : undefined;
    if (!pair) return undefined;
    pairs.push(pair);
  }
  return pairs;
}

/** Lines that each hold a label and a number, as `du`, `wc` and `uniq -c` print them. */
function pairsIn(lines: readonly string[]): Pair[] | undefined {
  // Where label and count are both numbers, the count is recognised by its indent or its tab.
  const isCounted = lines.every((line) => /^\s+\d|^\S+\t\D/.test(line));
  const [likely, other] = isCounted ? [numberFirst, numberLast] : [numberLast, numberFirst];
  const found = [pairsBy(likely, lines), pairsBy(other, lines)];
  return found.find((pairs) => pairs?.some(([, number]) => isAmount(number)));
}

/** The rows of a table. Other text has none, and is an error if its lines could pass for numbers. */
function rowsIn(text: unknown, lines: readonly string[]): readonly DataRecord[] {
  rejectUnparsed(text);
  try {
    return parseColumns(toText(text));
  } catch (error) {
    if (!(error instanceof DataError) || lines.some(isNumeric)) throw error;
    return [];
  }
}

/** Output as a list: of numbers, of `[label, number]` pairs, or of rows under a header. */
export function parseOutputItems(text: unknown): readonly unknown[] {
  const lines = linesOf(text);
  const [first = ''] = lines;
  const inline = lines.length === 1 ? numbersIn(first) : undefined;
  if (inline) return inline;
  if (isColumn(lines)) return lines;
  if (isSingleValue(text) && isAmount(lines.at(-1))) return lines.slice(-1);
  const items = pairsIn(lines) ?? rowsIn(text, lines);
  // Text with no numbers is probably a message. Return its lines, so that the error quotes them.
  return items.some((item) => Object.values(item).some(isAmount)) ? items : lines;
}
