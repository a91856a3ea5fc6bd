/** Output without a header, such as that of `du` or `kubectl get --no-headers`. */
import { givenHeadings, type HeaderOptions } from '../table-page.ts';
import { splitAt } from './delimited.ts';
import { type Layout, rowPerLine } from './layout.ts';
import { splitWords } from './line-kinds.ts';
import { findSpans, measureLine, type Span, textAt, WIDTH_MEASURES } from './measured-line.ts';

/** The spans in which any line has text, separated by two or more blank positions. */
function findTextSpans(lines: readonly string[]): Span[] {
  const used: string[] = [];
  for (const line of lines) {
    const { ascii } = measureLine(line, WIDTH_MEASURES[0]);
    for (let at = 0; at < ascii.length; at++)
      used[at] = ascii[at] === ' ' ? (used[at] ?? ' ') : 'x';
  }
  const ascii = used.join('');
  const gutters = findSpans({ text: ascii, ascii: ascii.trimEnd() }, / {2,}/g).filter(
    ({ start }) => start > 0,
  );
  return [{ end: 0 }, ...gutters].map(({ end }, at) => ({
    start: end,
    end: gutters[at]?.end ?? Infinity,
  }));
}

/** A word for each column, and the rest of the line for the last. */
function splitByWords(line: string, count: number): string[] {
  const words = [...line.matchAll(/\S+/g)].slice(0, count);
  return words.map(({ 0: word, index }, at) => (at < count - 1 ? word : line.slice(index).trim()));
}

function isTabbed(lines: readonly string[]): boolean {
  return lines.every((line) => line.includes('\t'));
}

function countColumns(lines: readonly string[]): number {
  const min = (counts: readonly number[]): number => counts.reduce((a, b) => Math.min(a, b));
  if (lines.length === 0) return 1;
  if (isTabbed(lines)) return min(lines.map((line) => line.split('\t').length));
  const counts = lines.map((line) => splitWords(line).length);
  const isEven = counts.every((count) => count === counts[0]);
  const spans = isEven ? 0 : findTextSpans(lines).length;
  return spans > 1 ? spans : min(counts);
}

function splitLines(lines: readonly string[], count: number): string[][] {
  if (isTabbed(lines)) return lines.map((line) => splitAt(line.split('\t'), '\t', count));
  const isEven = lines.every((line) => splitWords(line).length === count);
  const spans = isEven ? [] : findTextSpans(lines);
  const cut = (spans.length === count ? lines : []).map((line) => {
    const measured = measureLine(line, WIDTH_MEASURES[0]);
    return spans.map(({ start, end }) => textAt(measured, start, end).trim());
  });
  // If only a few lines reach the last span, it is not a column but the rest of their last cell.
  const isValid = cut.filter((cells) => cells.at(-1)).length * 2 > lines.length;
  return isValid ? cut : lines.map((line) => splitByWords(line, count));
}

export function headerlessLayout(top: readonly string[], options: HeaderOptions): Layout {
  const headings = givenHeadings(options, countColumns(top));
  return {
    headings,
    isMarked: false,
    split(lines) {
      const texts = lines.map(({ text }) => text);
      return rowPerLine(lines, splitLines(texts, headings.length));
    },
  };
}
