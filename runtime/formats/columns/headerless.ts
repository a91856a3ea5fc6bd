/** Output without a header, such as that of `du` or `kubectl get --no-headers`. */
import { givenHeadings, type HeaderOptions } from '../table-page.ts';
import { measureCells } from './alignment.ts';
import { splitAtBars } from './bars.ts';
import { splitAt } from './delimited.ts';
import { findGutters, splitAtGutters } from './headerless-gutters.ts';
import { type Layout, rowPerLine } from './layout.ts';
import { splitWords } from './line-kinds.ts';
import type { OutputLine } from './output-lines.ts';
import { splitByWords } from './split-rows.ts';

/** The lines without the `total 8` that `ls -l` and `ls -s` print above its rows. */
export function withoutTotal(lines: readonly OutputLine[]): readonly OutputLine[] {
  const [first, second] = lines;
  const [, label] = /^(\p{L}+) \d\S*$/u.exec(first?.text ?? '') ?? [];
  const hasMode = /(?:^| )[-a-z][-r][-w]\S{7,8} /.test(second?.text ?? '');
  const hasSize = label === 'total' && /^ *\d\S* \S/.test(second?.text ?? '');
  return label && (hasMode || hasSize) ? lines.slice(1) : lines;
}

/** Runs of tabs are padding if the lines differ in their number of tabs, but not of cells. */
function splitAtTabs(lines: readonly string[]): string[][] {
  const single = lines.map((line) => line.split('\t'));
  const runs = lines.map((line) => line.split(/\t+/));
  return !isEven(single) && isEven(runs) ? runs : single;
}

function isEven(rows: readonly (readonly string[])[]): boolean {
  return rows.every(({ length }) => length === rows[0]?.length);
}

function fewest(rows: readonly (readonly string[])[]): number {
  return rows.reduce((min, { length }) => Math.min(min, length), rows[0]?.length ?? 1);
}

function isTabbed(lines: readonly string[]): boolean {
  return lines.every((line) => line.includes('\t'));
}

/** The cells of lines that bars, tabs, an equal number of words, or gutters divide. Else undefined. */
export function findCells(lines: readonly string[]): string[][] | undefined {
  const barred = splitAtBars(lines);
  if (barred) return barred.map((cells) => cells.map((cell) => cell.trim()));
  if (isTabbed(lines)) {
    const rows = splitAtTabs(lines);
    const count = fewest(rows);
    return rows.map((cells) => splitAt(cells, '\t', count));
  }
  const words = lines.map(splitWords);
  if (isEven(words)) return words;
  const measured = lines.map(measureCells);
  const gutters = findGutters(measured);
  return gutters.length > 0 ? splitAtGutters(measured, gutters) : undefined;
}

/** Splits lines into `count` cells, by the first way of dividing them that gives so many. */
function splitLines(lines: readonly string[], count: number): string[][] {
  const barred = splitAtBars(lines);
  if (barred) return barred.map((cells) => splitAt(cells, '|', count));
  if (isTabbed(lines)) {
    const rows = splitAtTabs(lines);
    // Git parts fields by spaces, and only the name that ends the line by a tab.
    const fields = rows.map(([first = '', ...rest]) => [...splitWords(first), ...rest]);
    const isSpaced = fewest(rows) < count && fields.every(({ length }) => length === count);
    return (isSpaced ? fields : rows).map((cells) => splitAt(cells, '\t', count));
  }
  const words = lines.map(splitWords);
  if (words.every(({ length }) => length === count)) return words;
  const measured = lines.map(measureCells);
  const all = findGutters(measured);
  const gutters =
    [all.filter(({ isWide, isInDate }) => isWide && !isInDate), all].find(
      ({ length }) => length === count - 1,
    ) ??
    [all.filter(({ isInDate }) => !isInDate), all]
      .find(({ length }) => length >= count - 1)
      ?.slice(0, count - 1);
  if (gutters) return splitAtGutters(measured, gutters);
  return measured.map((line) => splitByWords(line, count));
}

export function headerlessLayout(top: readonly string[], options: HeaderOptions): Layout {
  const count = findCells(top)?.[0]?.length ?? fewest(top.map(splitWords));
  const headings = givenHeadings(options, count);
  return {
    headings,
    isMarked: false,
    split(lines) {
      const texts = lines.map(({ text }) => text);
      return rowPerLine(lines, splitLines(texts, headings.length));
    },
  };
}
