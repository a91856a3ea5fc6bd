import { HEADER_DEPTH, refuseSparse } from '../page.ts';
import type { Layout } from './cells.ts';
import { type Column, findColumns, hasUnnamedColumn } from './gutters.ts';
import { findHeader, fit } from './header.ts';
import { findHeadings, headerWords, underlinedHeadings } from './headings.ts';
import {
  type Extent,
  hasInk,
  isAscii,
  type Printed,
  phrasesOf,
  print,
  RULERS,
  type Ruler,
  textAt,
  wordsOf,
} from './printed.ts';

/** A branch of a tree, as `lsblk` and `ps f` draw it. Its indent is part of its meaning. */
const BRANCH = /^ +(?:[├└│]|[|`]-|\\_|\| )/;

const JUDGED_ROWS = 500;

export function findAlignedHeader(lines: readonly string[]): number {
  return findHeader(lines.slice(0, 2 * HEADER_DEPTH).map((line) => print(line, RULERS[0])));
}

/** For a table whose cells are told apart by where they stand. `under` is its rule, if it has one. */
export function alignedLayout(first: string, under: string, body: readonly string[]): Layout {
  const ruler = findRuler(first, body);
  const printAll = (lines: readonly string[]): Printed[] => lines.map((line) => print(line, ruler));
  const header = print(first, ruler);
  const words = headerWords(header);
  refuseSparse(words.length, body.length, body.join('').length / 2);
  const rows = printAll(body.slice(0, JUDGED_ROWS));
  const heading = ({ start, end }: Extent): string => textAt(header, start, end);
  if (isUnpadded(header, words.length, rows)) {
    return {
      headings: words.map(heading),
      cut: (lines) => printAll(lines).map((row) => byOrder(row, words.length)),
    };
  }
  const rule = print(under, ruler);
  const named =
    wordsOf(rule).length > 1 ? underlinedHeadings(header, rule) : findHeadings(header, rows);
  const unnamed = named[0]?.start && hasUnnamedColumn(named[0], rows) ? [{ start: 0, end: 0 }] : [];
  return {
    headings: [...unnamed, ...named].map(heading),
    cut(lines, again) {
      const printed = printAll(lines);
      const places = moved(named, words, headerWords(print(again, ruler)));
      return cutRows(printed, findColumns([...unnamed, ...places], printed));
    },
  };
}

/** Where headings stand once the header's words, which were at `from`, are printed at `to`. */
function moved(headings: readonly Extent[], from: Extent[], to: Extent[]): readonly Extent[] {
  if (from.length !== to.length) return headings;
  const starts = new Map(from.map(({ start }, at) => [start, to[at]?.start]));
  const ends = new Map(from.map(({ end }, at) => [end, to[at]?.end]));
  return headings.map(({ start, end }) => ({
    start: starts.get(start) ?? start,
    end: ends.get(end) ?? end,
  }));
}

/** The way of counting under which the rows that are not ASCII line up best. */
function findRuler(header: string, rows: readonly string[]): Ruler {
  const telling = (isAscii(header) ? rows.filter((row) => !isAscii(row)) : rows).slice(0, 50);
  const scores = RULERS.map((ruler) => {
    const printed = telling.map((row) => print(row, ruler));
    return fit(print(header, ruler), printed, 0) ?? 0;
  });
  return RULERS[scores.indexOf(Math.max(...scores))] ?? RULERS[0];
}

/** Whether single spaces part the cells, so that positions mean nothing. */
function isUnpadded(header: Printed, count: number, rows: readonly Printed[]): boolean {
  if (phrasesOf(header).length > 1 || !hasInk(header, 0)) return false;
  const isFull = (row: Printed): boolean => wordsOf(row).length >= count;
  return rows.some(isFull) && rows.every((row) => !/^ | {2}[^ ]/.test(row.ink));
}

function byOrder(row: Printed, count: number): string[] {
  return wordsOf(row)
    .slice(0, count)
    .map(({ start, end }, index) => textAt(row, start, index < count - 1 ? end : Infinity).trim());
}

function cutRows(rows: readonly Printed[], columns: readonly Column[]): string[][] {
  const fits = (row: Printed): boolean =>
    columns.every(({ edge }) => !hasInk(row, edge) || !hasInk(row, edge - 1));
  const cut = rows.map((row) => (fits(row) ? byPosition(row, columns) : undefined));
  const spaced = columns.map((_, index) => cut.some((cells) => cells?.[index]?.includes(' ')));
  return rows.map((row, index) => {
    const cells = cut[index] ?? byOverflow(row, columns, spaced);
    const isMisplaced = hasStrayValue(cells) && wordsOf(row).length === columns.length;
    return isMisplaced ? byOrder(row, columns.length) : cells;
  });
}

/** An empty cell beside one that holds two values: the header does not stand over its rows. */
function hasStrayValue(cells: readonly string[]): boolean {
  const isDouble = (cell = ''): boolean => cell.trimStart().includes('  ');
  return cells.some(
    (cell, at) => cell === '' && (isDouble(cells[at - 1]) || isDouble(cells[at + 1])),
  );
}

function byPosition(row: Printed, columns: readonly Column[]): string[] {
  let from = 0;
  return columns.map(({ start, edge }) => {
    const cell = textAt(row, from, edge).trim();
    const indented = textAt(row, start, edge);
    from = edge;
    return BRANCH.test(indented) && indented.trim() === cell ? indented.trimEnd() : cell;
  });
}

/**
 * Cuts a row in which a value is too wide, and has pushed the rest along. From there on a column
 * takes one word, unless it is known to hold spaces.
 */
function byOverflow(
  row: Printed,
  columns: readonly Column[],
  spaced: readonly boolean[],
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
      // A number set to the right grows leftwards, into room that this column does not use.
      if (shift === 0 && word.end === columns[index + 1]?.end && next > first) break;
      const isClose = word.start === (words[next - 1]?.end ?? 0) + 1;
      if (shift > 0 && next > first && (isOneEach || !spaced[index] || !isClose)) break;
    }
    const [from, to] = [words[first], words[next - 1]];
    if (next === first || !from || !to) return '';
    shift = Math.max(shift, to.end - edge);
    return textAt(row, from.start, to.end);
  });
}
