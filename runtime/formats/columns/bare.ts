/** Output without a header, such as that of `du` or `kubectl get --no-headers`. */
import { givenHeadings, type HeaderOptions } from '../page.ts';
import type { Layout } from './cells.ts';
import { splitAt } from './delimited.ts';
import { type Extent, find, print, RULERS, textAt } from './printed.ts';

/** The stretches that some line writes in, with two blank positions or more between them. */
function stretchesOf(lines: readonly string[]): Extent[] {
  const used: string[] = [];
  for (const line of lines) {
    const { ink } = print(line, RULERS[0]);
    for (let at = 0; at < ink.length; at++) used[at] = ink[at] === ' ' ? (used[at] ?? ' ') : 'x';
  }
  const ink = used.join('');
  const gutters = find({ text: ink, ink: ink.trimEnd() }, / {2,}/g).filter(
    ({ start }) => start > 0,
  );
  return [{ end: 0 }, ...gutters].map(({ end }, at) => ({
    start: end,
    end: gutters[at]?.end ?? Infinity,
  }));
}

function wordsIn(line: string): string[] {
  return line.trim().split(/\s+/);
}

/** A word for each column, and the rest of the line for the last. */
function byWords(line: string, count: number): string[] {
  const words = [...line.matchAll(/\S+/g)].slice(0, count);
  return words.map(({ 0: word, index }, at) => (at < count - 1 ? word : line.slice(index).trim()));
}

function isTabbed(lines: readonly string[]): boolean {
  return lines.every((line) => line.includes('\t'));
}

function countColumns(lines: readonly string[]): number {
  const least = (counts: readonly number[]): number => counts.reduce((a, b) => Math.min(a, b));
  if (lines.length === 0) return 1;
  if (isTabbed(lines)) return least(lines.map((line) => line.split('\t').length));
  const counts = lines.map((line) => wordsIn(line).length);
  const isEven = counts.every((count) => count === counts[0]);
  const stretches = isEven ? 0 : stretchesOf(lines).length;
  return stretches > 1 ? stretches : least(counts);
}

export function bareLayout(top: readonly string[], options: HeaderOptions): Layout {
  const headings = givenHeadings(options, countColumns(top));
  const count = headings.length;
  return {
    headings,
    cut(lines) {
      if (isTabbed(lines)) return lines.map((line) => splitAt(line, /\t/, '\t', count));
      const isEven = lines.every((line) => wordsIn(line).length === count);
      const stretches = isEven ? [] : stretchesOf(lines);
      const cut = (stretches.length === count ? lines : []).map((line) => {
        const printed = print(line, RULERS[0]);
        return stretches.map(({ start, end }) => textAt(printed, start, end).trim());
      });
      // What only a few lines reach is no column, but a gap within their last cell.
      const isSound = cut.filter((cells) => cells.at(-1)).length * 2 > lines.length;
      return isSound ? cut : lines.map((line) => byWords(line, count));
    },
  };
}
