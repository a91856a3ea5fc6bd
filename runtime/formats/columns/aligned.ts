/** The layout of a table whose columns are aligned with spaces. */
import { checkNotSparse, type Row } from '../table-page.ts';
import { alignmentScore, alignmentWith } from './alignment.ts';
import { findColumns, hasUnnamedColumn } from './gutters.ts';
import type { Layout } from './layout.ts';
import { isUnit } from './line-kinds.ts';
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
import type { OutputLine } from './output-lines.ts';
import { findHeadings, headerWords, underlinedHeadings } from './split-headings.ts';
import { fitsColumns, splitByWords, splitRows } from './split-rows.ts';

const MAX_PROBE_ROWS = 500;

/** `underline` is the rule under the header, if any. */
export function alignedLayout(first: string, underline: string, body: readonly string[]): Layout {
  const measure = pickWidthMeasure(first, body);
  const header = measureLine(first, measure);
  const words = headerWords(header);
  const characters = body.reduce((sum, { length }) => sum + length, 0);
  checkNotSparse(words.length, body.length, characters / 2);
  const rows = body.slice(0, MAX_PROBE_ROWS).map((line) => measureLine(line, measure));
  // `dpkg -l` heads its column of states with a pointer to the legend.
  const heading = ({ start, end }: Span): string =>
    textAt(header, start, end)
      .replace(/^\|\|\/$/, 'Status')
      .replace(/ +/g, ' ');
  if (isUnpadded(header, words.length, rows)) return wordLayout(words.map(heading), measure);
  // A rule of `=` may have a `-` between one column and the next.
  const rule = measureLine(underline.replace(/(?<=[=+])-(?==)/g, ' '), measure);
  const isMarked = wordsOf(rule).length > 1;
  const named = isMarked ? underlinedHeadings(header, rule) : findHeadings(header, rows);
  const unnamed = named[0]?.start && hasUnnamedColumn(named[0], rows) ? [{ start: 0, end: 0 }] : [];
  return {
    headings: [...unnamed, ...named].map(heading),
    isMarked,
    split(lines, currentHeader) {
      const current = measureLine(currentHeader, measure);
      const places = shiftHeadings(named, words, headerWords(current));
      const measured = lines.map(({ text }) => measureLine(text, measure));
      return splitByColumns(lines, measured, current, [...unnamed, ...places]);
    },
  };
}

function wordLayout(headings: readonly string[], measure: WidthMeasure): Layout {
  return {
    headings,
    isMarked: false,
    split: (lines) =>
      lines.map(({ text, line }) => ({
        line,
        cells: splitByWords(measureLine(text, measure), headings.length),
      })),
  };
}

function splitByColumns(
  lines: readonly OutputLine[],
  measured: readonly MeasuredLine[],
  header: MeasuredLine,
  headings: readonly Span[],
): Row[] {
  const columns = findColumns(headings, measured);
  const cut = splitRows(measured, columns);
  const alignment = alignmentWith(header);
  const rows: Row[] = [];
  let isWrapped = false;
  for (const [index, row] of measured.entries()) {
    const cells = cut[index] ?? [];
    splitUnheaded(cells, row, header);
    // A name that is too long for its column may get a line to itself, as in `df`.
    const above = isWrapped && cells[0] === '' ? rows.pop() : undefined;
    if (above) cells[0] = above.cells[0] ?? '';
    const fits = fitsColumns(row, columns);
    isWrapped = !fits && !row.ascii.trimEnd().includes(' ');
    const line = above?.line ?? lines[index]?.line ?? 0;
    if (fits) rows.push({ line, cells });
    else {
      const isMisaligned = cells.slice(0, -1).includes('') && (alignment(row) ?? 0) < 0.5;
      rows.push({ line, cells, misfit: isMisaligned ? 'misaligned' : 'pushed' });
    }
  }
  return rows;
}

/**
 * Splits off text that follows the last column and has no heading: that past the end of a padded
 * header, as in `iptables -L`, or a comment, as in `ufw status`.
 */
function splitUnheaded(cells: string[], row: MeasuredLine, header: MeasuredLine): void {
  const last = cells.at(-1) ?? '';
  const isPast = row.ascii.length > header.ascii.length && header.ascii.endsWith('  ');
  const parts = (isPast ? /^(\S+(?= {2})|\d+) +(.+)/ : /^(\S+(?: \S+)?) {3,}(# .+)/).exec(last);
  const [, own = '', rest = ''] = parts ?? [];
  if (parts && !isUnit(rest.split(' ', 1)[0] ?? '')) cells.splice(-1, 1, own, rest);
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
