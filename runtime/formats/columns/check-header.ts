/** Refuses a table whose header was probably misjudged. */
import { DataError, quote } from '../data-error.ts';
import type { Row } from '../table-page.ts';
import { isBoxedTitle, isNested } from './bars.ts';
import { hasDoubtfulCells } from './doubtful-cells.ts';
import { cellsAt, isHeaderLikeRow, isMost, isNameList } from './header-like-row.ts';
import { findCells } from './headerless.ts';
import type { Layout } from './layout.ts';
import {
  BAR,
  isLabelledValue,
  isNumeric,
  isPadded,
  isPlaceholder,
  isValue,
  splitWords,
} from './line-kinds.ts';
import type { OutputLine } from './output-lines.ts';

/** How many of the first rows are checked. */
export const MAX_PROBE_ROWS = 200;

const NO_HEADER = 'header to false or to a list of names';

const PRINT_DATA = 'have the program print CSV or JSON, or set parse to regex';
export const NOT_A_TABLE = 'set parse to regex or lines';

/** What to set for lines without a header. `header: false` is named only if it would split them well. */
function headerlessRemedy(lines: readonly OutputLine[]): string {
  const texts = lines.map(({ text }) => text);
  const rows = findCells(texts);
  if (rows && !hasDoubtfulCells(texts, rows)) return NO_HEADER;
  return 'header to a list of names (or parse to regex or lines, if the lines differ in their fields)';
}

export function refusal({ text }: OutputLine, problem: string, remedy: string): DataError {
  return new DataError(`the line ${quote(splitWords(text).join(' '))} ${problem}: ${remedy}`);
}

/** Whether the first row is the rest of the header, with a word above each column of numbers. */
function isSecondHeaderLine([first, ...rest]: readonly Row[]): boolean {
  if (!first || rest.length === 0 || !/^$|^[([#]/.test(first.cells[0] ?? '')) return false;
  const overNumbers = first.cells.filter(
    (cell, at) => cell && isMost(cellsAt(rest, at), (below) => /^[-+]?\d/.test(below)),
  );
  return (
    overNumbers.length > 1 &&
    !overNumbers.some((cell) => splitWords(cell).some(isValue) || isPlaceholder(cell))
  );
}

function isCsv({ text }: OutputLine, lines: readonly OutputLine[]): boolean {
  const count = (line: string): number => line.replace(/"[^"]*"/g, '').split(/[,;|]/).length;
  const commas = count(text);
  return commas > 1 && !isPadded(text) && isMost(lines, (row) => count(row.text) === commas);
}

/** Whether a supposed header is a title, over rows that have columns of their own. */
function isTitle(
  { text }: OutputLine,
  headings: readonly string[],
  lines: readonly OutputLine[],
): boolean {
  if (isPadded(text) || text.startsWith(' ') || lines.length < 2) return false;
  if (text.endsWith(':') && text.includes(' ')) return true;
  // A comment may be the header, if it has a word for each of a row's.
  const count = splitWords(text.replace(/^#/, '')).length;
  if (/^#|\.\.\.$/.test(text))
    return !isMost(lines, (line) => splitWords(line.text).length === count);
  return headings.filter(Boolean).length === 1 && lines.every((line) => isPadded(line.text));
}

/** `first` is the line at which the rows start, if it is known. */
function titleRefusal(
  title: OutputLine,
  first: OutputLine | undefined,
  lines: readonly OutputLine[],
): DataError {
  const skip = first ? first.line - 1 : 'the number of lines above the rows';
  const remedy = headerlessRemedy(lines.filter(({ line }) => line >= (first?.line ?? 0)));
  return refusal(title, 'looks like a title, not a header', `set skip to ${skip}, and ${remedy}`);
}

function checkNotTitle(
  header: OutputLine,
  headings: readonly string[],
  lines: readonly OutputLine[],
  stray: OutputLine | undefined,
): void {
  // Database shells start each record of their vertical output with its number in a rule.
  if (/^(?:-\[ \w+ \d+ \]|\*{3,} \d+\. )/.test(header.text))
    throw refusal(header, 'starts a record, not a table', NOT_A_TABLE);
  const isOutline = /^\S.*:$/.test(header.text) && isMost(lines, ({ text }) => /^\s/.test(text));
  if (isOutline && headings.length === 1)
    throw refusal(header, 'starts an outline, not a table', NOT_A_TABLE);
  const all = [header, ...lines];
  const isOverStray = stray !== undefined && all.find(({ text }) => isPadded(text)) === stray;
  if (!isOverStray && !isTitle(header, headings, lines)) return;
  const first = isOverStray ? stray : lines.find(({ text }) => !text.startsWith('#'));
  throw titleRefusal(header, first, lines);
}

/**
 * Throws if the header looks like a title or a row, or the first row like a header. `stray` is the
 * first line under the header that is laid out differently.
 */
export function checkHeader(
  header: OutputLine,
  { headings, isMarked }: Layout,
  rows: readonly Row[],
  lines: readonly OutputLine[],
  stray: OutputLine | undefined,
): void {
  const [first, second] = lines;
  if (BAR.test(header.text) && isMarked && headings.some(isPadded))
    throw refusal(header, 'has several headings in one cell', PRINT_DATA);
  if (first && isBoxedTitle(header, first)) {
    if (isNested(first)) throw refusal(first, 'starts a table within a table', PRINT_DATA);
    throw titleRefusal(header, first, lines);
  }
  if (header.underline) return;
  if (/^\s+-> /.test(header.text))
    throw refusal(header, 'heads only the lines that are nested under others', NOT_A_TABLE);
  if (!isMarked && isCsv(header, lines)) {
    const isRow = header.text.split(/[,;|]/).some(isNumeric);
    throw refusal(header, 'looks like CSV', `set parse to csv${isRow ? `, and ${NO_HEADER}` : ''}`);
  }
  checkNotTitle(header, headings, lines, stray);
  if (isHeaderLikeRow(header.text, headings, rows) || isNameList(headings, rows)) {
    const isPairs = isMost([header, ...lines], ({ text }) => isLabelledValue(text));
    const pairs = isPairs ? 'parse to pairs, or ' : '';
    const skip =
      !isPairs && isLabelledValue(header.text) ? ' (with skip, to pass over a title)' : '';
    const remedy = `set ${pairs}${headerlessRemedy([header, ...lines])}${skip}, or header to true if it is one`;
    throw refusal(header, 'does not look like a header', remedy);
  }
  if (first && second && isSecondHeaderLine(rows)) {
    const remedy = `set skip to ${second.line - 1}, and header to a list of names`;
    throw refusal(first, 'looks like part of the header', remedy);
  }
}
