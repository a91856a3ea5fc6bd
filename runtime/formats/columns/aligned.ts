/** Splits a table whose columns are aligned with spaces. */
import { checkNotSparse, MAX_HEADER_DEPTH } from '../table-page.ts';
import { alignmentScore, findHeader } from './find-header.ts';
import { type Column, findColumns, hasUnnamedColumn } from './gutters.ts';
import type { Layout } from './layout.ts';
import {
  hasTextAt,
  isAscii,
  type MeasuredLine,
  measureLine,
  phrasesOf,
  type Span,
  textAt,
  WIDTH_MEASURES,
  type WidthMeasure,
  wordsOf,
} from './measured-line.ts';
import { findHeadings, headerWords, underlinedHeadings } from './split-headings.ts';

/** A branch of a tree, as `lsblk` and `ps f` draw it. Its indent shows its depth, and so is kept. */
const BRANCH = /^ +(?:[├└│]|[|`]-|\\_|\| )/;

const MAX_PROBE_ROWS = 500;

export function findAlignedHeader(lines: readonly string[]): number {
  return findHeader(
    lines.slice(0, 2 * MAX_HEADER_DEPTH).map((line) => measureLine(line, WIDTH_MEASURES[0])),
  );
}

/**
 * The layout of a table whose cells are told apart by position. `underline` is the rule under its
 * header, if any.
 */
export function alignedLayout(first: string, underline: string, body: readonly string[]): Layout {
  const measure = pickWidthMeasure(first, body);
  const measureAll = (lines: readonly string[]): MeasuredLine[] =>
    lines.map((line) => measureLine(line, measure));
  const header = measureLine(first, measure);
  const words = headerWords(header);
  checkNotSparse(words.length, body.length, body.join('').length / 2);
  const rows = measureAll(body.slice(0, MAX_PROBE_ROWS));
  const heading = ({ start, end }: Span): string => textAt(header, start, end);
  if (isUnpadded(header, words.length, rows)) {
    return {
      headings: words.map(heading),
      split: (lines) => measureAll(lines).map((row) => splitByWords(row, words.length)),
    };
  }
  const rule = measureLine(underline, measure);
  const named =
    wordsOf(rule).length > 1 ? underlinedHeadings(header, rule) : findHeadings(header, rows);
  const unnamed = named[0]?.start && hasUnnamedColumn(named[0], rows) ? [{ start: 0, end: 0 }] : [];
  return {
    headings: [...unnamed, ...named].map(heading),
    split(lines, currentHeader) {
      const measured = measureAll(lines);
      const places = shiftHeadings(named, words, headerWords(measureLine(currentHeader, measure)));
      return splitRows(measured, findColumns([...unnamed, ...places], measured));
    },
  };
}

/** The positions of the headings in a reprinted header, whose words have moved from `from` to `to`. */
function shiftHeadings(headings: readonly Span[], from: Span[], to: Span[]): readonly Span[] {
  if (from.length !== to.length) return headings;
  const starts = new Map(from.map(({ start }, at) => [start, to[at]?.start]));
  const ends = new Map(from.map(({ end }, at) => [end, to[at]?.end]));
  return headings.map(({ start, end }) => ({
    start: starts.get(start) ?? start,
    end: ends.get(end) ?? end,
  }));
}

/** Picks the width measure under which the rows that are not ASCII line up best. */
function pickWidthMeasure(header: string, rows: readonly string[]): WidthMeasure {
  const probeRows = (isAscii(header) ? rows.filter((row) => !isAscii(row)) : rows).slice(0, 50);
  const scores = WIDTH_MEASURES.map((measure) => {
    const measured = probeRows.map((row) => measureLine(row, measure));
    return alignmentScore(measureLine(header, measure), measured, 0) ?? 0;
  });
  return WIDTH_MEASURES[scores.indexOf(Math.max(...scores))] ?? WIDTH_MEASURES[0];
}

/** Whether single spaces separate the cells, so that positions mean nothing. */
function isUnpadded(header: MeasuredLine, count: number, rows: readonly MeasuredLine[]): boolean {
  if (phrasesOf(header).length > 1 || !hasTextAt(header, 0)) return false;
  const isFull = (row: MeasuredLine): boolean => wordsOf(row).length >= count;
  return rows.some(isFull) && rows.every((row) => !/^ | {2}[^ ]/.test(row.ascii));
}

function splitByWords(row: MeasuredLine, count: number): string[] {
  return wordsOf(row)
    .slice(0, count)
    .map(({ start, end }, index) => textAt(row, start, index < count - 1 ? end : Infinity).trim());
}

function splitRows(rows: readonly MeasuredLine[], columns: readonly Column[]): string[][] {
  const fits = (row: MeasuredLine): boolean =>
    columns.every(({ edge }) => !hasTextAt(row, edge) || !hasTextAt(row, edge - 1));
  const cut = rows.map((row) => (fits(row) ? splitByPosition(row, columns) : undefined));
  const holdsSpaces = columns.map((_, index) => cut.some((cells) => cells?.[index]?.includes(' ')));
  return rows.map((row, index) => {
    const cells = cut[index] ?? splitOverflowingRow(row, columns, holdsSpaces);
    const isMisplaced = hasStrayValue(cells) && wordsOf(row).length === columns.length;
    return isMisplaced ? splitByWords(row, columns.length) : cells;
  });
}

/**
 * Detects an empty cell beside one that holds two values, a sign that the header is not aligned
 * with the row.
 */
function hasStrayValue(cells: readonly string[]): boolean {
  const isDouble = (cell = ''): boolean => cell.trimStart().includes('  ');
  return cells.some(
    (cell, at) => cell === '' && (isDouble(cells[at - 1]) || isDouble(cells[at + 1])),
  );
}

function splitByPosition(row: MeasuredLine, columns: readonly Column[]): string[] {
  let from = 0;
  return columns.map(({ start, edge }) => {
    const cell = textAt(row, from, edge).trim();
    const indented = textAt(row, start, edge);
    from = edge;
    return BRANCH.test(indented) && indented.trim() === cell ? indented.trimEnd() : cell;
  });
}

/**
 * Splits a row in which a value is too wide, and has pushed the rest along. From there on a column
 * takes one word, unless it is known to hold spaces.
 */
function splitOverflowingRow(
  row: MeasuredLine,
  columns: readonly Column[],
  holdsSpaces: readonly boolean[],
): string[] {
  const words = wordsOf(row);
  let next = 0;
  let shift = 0;
  return columns.map(({ edge }, index) => {
    const first = next;
    const isOneEach = shift > 0 && words.length - next === columns.length - index;
    for (let word = words[next]; word; word = words[++next]) {
      if (edge === Infinity || (isOneEach && next === first)) continue;
      if (word.start >= edge + shift) break;
      // A right-aligned number grows leftwards, into room that this column does not use.
      if (shift === 0 && word.end === columns[index + 1]?.end && next > first) break;
      const isClose = word.start === (words[next - 1]?.end ?? 0) + 1;
      if (shift > 0 && next > first && (isOneEach || !holdsSpaces[index] || !isClose)) break;
    }
    const [from, to] = [words[first], words[next - 1]];
    if (next === first || !from || !to) return '';
    shift = Math.max(shift, to.end - edge);
    return textAt(row, from.start, to.end);
  });
}
