/**
 * Refuses a table that was probably misread. Apart from the header, evidence must come from most
 * rows, so that one odd row does not turn a live table into an error.
 */
import { DataError, quote } from '../data-error.ts';
import type { Row } from '../table-page.ts';
import type { Layout } from './layout.ts';
import {
  hasTimestamp,
  isNumeric,
  isNumericLabel,
  isPadded,
  isPlaceholder,
  isValue,
  splitWords,
} from './line-kinds.ts';
import type { OutputLine } from './output-lines.ts';

const MAX_PROBE_ROWS = 200;

export function refusal({ text }: OutputLine, problem: string, remedy: string): DataError {
  return new DataError(`the line ${quote(splitWords(text).join(' '))} ${problem}: ${remedy}`);
}

function isMost<T>(items: readonly T[], test: (item: T) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

/** The cells of a column that say something. */
function cellsAt(rows: readonly Row[], at: number): string[] {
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
  const isRepeated = cells.length > 1 && isMost(cells, (cell) => cell === heading);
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

function isHeaderLikeRow(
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
  const verdicts = headings.map((heading, at) => judgeHeading(heading, cellsAt(rows, at)));
  const count = (verdict: string): number => verdicts.filter((each) => each === verdict).length;
  // A log's first line starts with a time too, but has no numbers under its words.
  const stamps = hasTimestamp(header) && rows.length > 0 ? 1 : 0;
  return count('row') + stamps > count('header');
}

/** Whether the first row is the rest of the header, with a word above each column of numbers. */
function isSecondHeaderLine([first, ...rest]: readonly Row[]): boolean {
  if (!first || rest.length === 0 || !/^$|^[([]/.test(first.cells[0] ?? '')) return false;
  const overNumbers = first.cells.filter(
    (cell, at) => cell && isMost(cellsAt(rest, at), isNumeric),
  );
  return (
    overNumbers.length > 1 && !overNumbers.some((cell) => isValue(cell) || isPlaceholder(cell))
  );
}

/** Whether a cell holds the values of several columns. */
function isMerged(cell: string, heading: string): boolean {
  // The day of `Apr  6` is padded, and `1 234` is one number.
  const text = cell.replace(/\b([A-Z][a-z]{2}) +(?=\d)/g, '$1').replace(/(\d) (?=\d{3}\b)/g, '$1');
  const words = splitWords(text);
  const [first = '', second = ''] = words;
  if (/^\S+ {2}/.test(text)) return isNumeric(first) || isNumeric(second);
  const isPlainNumber = (word: string): boolean => /^[\d.]+%?$/.test(word);
  return (
    words.length > 1 && words.length === splitWords(heading).length && words.every(isPlainNumber)
  );
}

function straddles({ cells, isMisaligned }: Row, headings: readonly string[]): boolean {
  return (
    isMisaligned === true || headings.some((heading, at) => isMerged(cells[at] ?? '', heading))
  );
}

function isCsv({ text }: OutputLine, lines: readonly OutputLine[]): boolean {
  const count = (line: string): number => line.replace(/"[^"]*"/g, '').split(/[,;]/).length;
  const commas = count(text);
  const probe = lines.slice(0, MAX_PROBE_ROWS);
  return commas > 1 && !isPadded(text) && isMost(probe, (row) => count(row.text) === commas);
}

/** Throws if the header looks like a row, or the first row like a header. */
export function checkHeader(
  header: OutputLine,
  { headings }: Layout,
  rows: readonly Row[],
  lines: readonly OutputLine[],
): void {
  const probe = rows.slice(0, MAX_PROBE_ROWS);
  if (header.underline) return;
  if (isCsv(header, lines)) throw refusal(header, 'looks like CSV', 'set parse to csv');
  if (isHeaderLikeRow(header.text, headings, probe)) {
    const remedy = 'set header to false or to a list of names, or to true if it is one';
    throw refusal(header, 'does not look like a header', remedy);
  }
  if (lines[0] && isSecondHeaderLine(probe)) {
    const remedy = 'set skip to pass over the lines above the rows, and header to a list of names';
    throw refusal(lines[0], 'looks like part of the header', remedy);
  }
}

/** Throws if the cells of most rows do not keep to the columns. */
export function checkColumns(
  { headings, isMarked }: Layout,
  rows: readonly Row[],
  lines: readonly OutputLine[],
): void {
  if (isMarked) return;
  const probe = rows.slice(0, MAX_PROBE_ROWS);
  const odd = probe.filter((row) => straddles(row, headings));
  const first = lines.find(({ line }) => line === odd[0]?.line);
  if (!first || odd.length < 2 || odd.length * 2 < probe.length) return;
  const remedy = 'set skip to the number of lines above the header, or header to a list of names';
  throw refusal(first, 'does not line up with the header', remedy);
}
