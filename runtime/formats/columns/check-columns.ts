/**
 * Refuses a table whose cells were probably misread. Evidence must come from many rows, so that one
 * odd row does not turn a live table into an error.
 */
import type { Row } from '../table-page.ts';
import { measureCells } from './alignment.ts';
import { NOT_A_TABLE, refusal } from './check-header.ts';
import type { Layout } from './layout.ts';
import { BAR, isNumeric, splitWords } from './line-kinds.ts';
import { type Span, wordsOf } from './measured-line.ts';
import type { OutputLine } from './output-lines.ts';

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

/** Whether a cell has a gap that is not the padding of a number or a unit. */
function hasWideGap(cell: string): boolean {
  return /\S {8,}\S|^\p{L}+ {4,}\p{L}/u.test(cell);
}

function straddles({ cells, misfit }: Row, headings: readonly string[]): boolean {
  return (
    misfit === 'misaligned' || headings.some((heading, at) => isMerged(cells[at] ?? '', heading))
  );
}

/** Whether one value fills the room of two headings, as `00:00` does under `tx rx`. */
function coversTwoHeadings(text: string, headings: readonly Span[]): boolean {
  const isNear = (a: number, b = Infinity): boolean => Math.abs(a - b) <= 1;
  const measured = measureCells(text);
  return wordsOf(measured).some(({ start, end }) => {
    if (!/^[\dA-F]+:[\dA-F]+$/.test(measured.ascii.slice(start, end))) return false;
    const at = headings.findIndex((heading) => isNear(start, heading.start));
    return at >= 0 && isNear(end, headings[at + 1]?.end);
  });
}

/** The rows that leave the columns and put words where the others have numbers. */
function foreignRows(rows: readonly Row[]): Row[] {
  const isNumber = (cell = ''): boolean => /^[-+]?\d/.test(cell);
  const numbered = rows.map(({ cells }) =>
    cells.flatMap((cell, at) => (isNumber(cell) ? [at] : [])),
  );
  const places = numbered.reduce((most, each) => (each.length > most.length ? each : most), []);
  const isWord = (cell = ''): boolean => /^\S*\p{L}{3}/u.test(cell) && !isNumber(cell);
  return rows.filter(
    ({ cells, misfit }) => misfit && places.filter((at) => isWord(cells[at])).length > 1,
  );
}

/** Throws if the cells of many rows do not keep to the columns. */
export function checkColumns(
  header: OutputLine,
  { headings, isMarked }: Layout,
  rows: readonly Row[],
  lines: readonly OutputLine[],
): void {
  const [first] = lines;
  if (!first) return;
  const lineOf = ([row]: readonly Row[]): OutputLine =>
    lines.find(({ line }) => line === row?.line) ?? first;
  if (isMarked) {
    if (BAR.test(header.text) || header.text.includes('\t')) return;
    const shifted = rows.filter(({ cells }) => cells.some(hasWideGap));
    if (shifted.length < 2 || shifted.length * 2 < rows.length) return;
    throw refusal(lineOf(shifted), 'does not line up with the header', NOT_A_TABLE);
  }
  const foreign = foreignRows(rows);
  if (foreign.length > 1 && foreign.length * 6 >= rows.length) {
    const remedy = 'set parse to regex to pick the lines that are, or table to 1 to keep them all';
    throw refusal(lineOf(foreign), 'is not a row of the table', remedy);
  }
  const odd = rows.filter((row) => straddles(row, headings));
  const isRagged = odd.length > 1 && odd.length * 2 >= rows.length;
  const isIndented = ({ text }: OutputLine): boolean => /^\s/.test(text);
  if (isRagged && !isIndented(first) && odd.every((row) => isIndented(lineOf([row]))))
    throw refusal(lineOf(odd), 'continues the row above it', NOT_A_TABLE);
  const words = wordsOf(measureCells(header.text));
  const isOutOfStep = lines.every(({ text }) => coversTwoHeadings(text, words));
  if (isRagged || isOutOfStep) {
    const remedy = `set skip to ${first.line - 1} and header to a list of names, or skip to the number of lines above the real header; failing that, ${NOT_A_TABLE}`;
    throw refusal(lineOf(odd), 'does not line up with the header', remedy);
  }
}
