/** Judges whether a table's first line is a row, by comparing it with the cells under it. */
import type { Row } from '../table-page.ts';
import {
  hasTimestamp,
  isNumeric,
  isNumericLabel,
  isPlaceholder,
  isUnit,
  isValue,
  splitWords,
} from './line-kinds.ts';

export function isMost<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

/** The cells of a column that say something. */
export function cellsAt(rows: readonly Row[], at: number): string[] {
  return rows.map(({ cells }) => cells[at] ?? '').filter((cell) => cell && !isPlaceholder(cell));
}

/** Text with each run of letters and of digits reduced to one: `pts/0` gives `a/0`. */
function shapeOf(text: string): string {
  return text.replace(/\p{L}+/gu, 'a').replace(/\d+/g, '0');
}

/** Whether a heading is like the cells under it (`row`), or unlike them as a name is (`header`). */
function judgeHeading(heading: string, cells: readonly string[]): 'row' | 'header' | undefined {
  if (heading === '' || /^\d+m$/.test(heading)) return undefined;
  const words = splitWords(heading);
  const shape = shapeOf(heading);
  const isAlike = isMost(cells, (cell) => shapeOf(cell) === shape);
  if (isNumericLabel(heading)) return isAlike && isMost(cells, isNumericLabel) ? 'row' : undefined;
  const hasValue = words.some(isValue);
  if (!isValue(words[0] ?? '') && !isAlike && isMost(cells, isNumeric)) return 'header';
  if (hasValue && !words.every((word) => !isValue(word) || isNumericLabel(word))) return 'row';
  if (!/[a-z]/.test(heading) && isMost(cells, (cell) => /[a-z]/.test(cell))) return 'header';
  const last = words.at(-1) ?? '';
  const ending = /^[a-z]{5,}$/.test(last) && !isUnit(last) ? ` ${last}` : undefined;
  const repeats = cells.filter(
    (cell) => cell === heading || (ending && cell.endsWith(ending)),
  ).length;
  const isRepeated =
    (repeats > 1 || (/\w/.test(heading) && cells.includes(heading))) && repeats * 4 > cells.length;
  const stem = (text: string): string => text.replace(/\d+/g, '0');
  const isNumbered = /\d/.test(heading) && isMost(cells, (cell) => stem(cell) === stem(heading));
  const isFileName = isAlike && shape.includes('a.a');
  return isRepeated || isNumbered || isFileName ? 'row' : undefined;
}

/** Whether numbers count up as the headings of a cross table do: `1 2 3`, `200 404 500`, `1 5 10`. */
function isSeries(headings: readonly string[]): boolean {
  const numbers = headings.slice(1).map(Number);
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  const isEven =
    new Set(steps).size === 1 || new Set(headings.slice(1).map(({ length }) => length)).size === 1;
  const isRound = numbers.every((number) => /^(?:0\.0*)?(?:1|2|25|5)0*$/.test(String(number)));
  return steps.length > 1 && steps.every((step) => step > 0) && (isEven || isRound);
}

/** Words that head a column far more often than they name a file or a service. */
const USUAL_HEADING =
  /^(?:\w*name|id|host|user|status|state|type|key|value|path|file|item|title)$/i;

function isCapitals(text: string): boolean {
  return !/\p{Ll}/u.test(text);
}

/** Whether the headings are only the first of a list of names, such as `ls` prints. */
export function isNameList(headings: readonly string[], rows: readonly Row[]): boolean {
  if (headings.every(isCapitals) || USUAL_HEADING.test(headings[0] ?? '')) return false;
  const [only = ''] = headings;
  const below = cellsAt(rows, 0);
  if (headings.length === 1) {
    const isAmount = (cell: string): boolean => isValue(splitWords(cell)[0] ?? '');
    return below.length > 0 && !(isMost(below, isAmount) && !isValue(only));
  }
  // In several columns, the names are sorted down each and on into the next.
  const names = headings.flatMap((heading, at) => [heading, ...cellsAt(rows, at)]);
  const isSorted = (keys: readonly string[]): boolean =>
    keys.every((key, at) => at === 0 || (keys[at - 1] ?? '') <= key);
  const folded = names.map((name) => name.toLowerCase().replace(/[^\p{L}\d]/gu, ''));
  return names.length > 5 && (isSorted(names) || isSorted(folded));
}

export function isHeaderLikeRow(
  header: string,
  headings: readonly string[],
  rows: readonly Row[],
): boolean {
  if (isSeries(headings)) return false;
  const isLabel = (text = ''): boolean => /[\w)]:$/.test(text);
  if (isLabel(headings[0]) && isMost(cellsAt(rows, 0), isLabel)) return true;
  // A time of day among the headings is data, even if the rows are too ragged to show more.
  const hasClock = (text: string): boolean => /[a-z].* \d\d:\d\d(?::\d\d)?(?: |$)/i.test(text);
  if (hasClock(header) && isMost(rows, ({ cells }) => hasClock(cells.join(' ')))) return true;
  // No column is named by a hash, an address, a numbered label or a file's mode.
  const isData = (heading: string): boolean =>
    /^(?:[\da-f]{12,}|\d+(?:\.\d+){3}|\d+:|[-dl][-rwx]{9})$/.test(heading);
  if (isData(headings[0] ?? '') && isMost(cellsAt(rows, 0), isValue)) return true;
  // A header is in one case, unlike a name followed by a state such as `RUNNING`.
  const isState = (text = ''): boolean => /^[A-Z]{4,}$/.test(text);
  const isNameAndState = ([name = '', state]: readonly string[]): boolean =>
    /^[a-z]/.test(name) && isState(state);
  if (isNameAndState(headings) && isMost(rows, ({ cells }) => isNameAndState(cells))) return true;
  const verdicts = headings.map((heading, at) => judgeHeading(heading, cellsAt(rows, at)));
  const count = (verdict: string): number => verdicts.filter((each) => each === verdict).length;
  // A log's first line starts with a time too, but has no numbers under its words.
  const stamps = hasTimestamp(header) && rows.length > 0 ? 1 : 0;
  return count('row') + stamps > count('header');
}
