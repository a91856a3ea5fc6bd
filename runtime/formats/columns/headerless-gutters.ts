/** Finds the columns of aligned lines that have no header to show where they are. */
import { measureCells } from './alignment.ts';
import { countOccupied } from './gutters.ts';
import { DATE, isNumeric, splitWords } from './line-kinds.ts';
import { findSpans, type MeasuredLine, textAt } from './measured-line.ts';
import { fitsColumns, splitOverflowingRow } from './split-rows.ts';

/** A strip that is blank in every line. */
interface Gutter {
  /** Where the text after it starts. */
  readonly end: number;
  readonly isWide: boolean;
  /** Whether it lies between the parts of a date. */
  readonly isInDate: boolean;
}

/** Text that runs on for longer is a phrase, which only a wide gap ends. */
const MAX_WORD_WIDTH = 200;

/** The major and minor number that `ls -l` prints in place of a device's size. */
export const DEVICE_NUMBERS = /(?<![^ ])\d{1,3}, {1,7}\d+(?![^ ])/g;

export function hasDate(text: string): boolean {
  return text.search(DATE) >= 0;
}

/**
 * Where the date starts in the lines that keep to the columns, or -1 if most lines have none. A line
 * with its date further along has been pushed by a wide value.
 */
function dateStart(lines: readonly MeasuredLine[]): number {
  const starts = lines.map(({ ascii }) => ascii.search(DATE)).filter((start) => start > 0);
  if (starts.length * 2 <= lines.length) return -1;
  const sorted = starts.toSorted((a, b) => a - b);
  return sorted.find((start, at) => start === sorted[at + 1]) ?? sorted[0] ?? -1;
}

/**
 * The lines that show the gutters, with the spaces inside a device's numbers filled. A line that
 * only the cell before its date has pushed is cut back, as no other may have text in that column.
 */
function modelLines(lines: readonly MeasuredLine[]): MeasuredLine[] {
  const start = dateStart(lines);
  const fill = (numbers: string): string => '0'.repeat(numbers.length);
  return lines.flatMap(({ ascii }) => {
    const own = start < 0 ? start : ascii.search(DATE);
    if (own === start) return measureCells(ascii.replace(DEVICE_NUMBERS, fill));
    if (own < start || !/^\S{3,} $/.test(ascii.slice(start - 3, own))) return [];
    return measureCells(`${ascii.slice(0, start - 1)} ${ascii.slice(own)}`);
  });
}

/**
 * Whether a single blank position parts two columns, and not two words of some cells. `before` and
 * `after` hold each line's text on either side of it.
 */
function partsColumns(before: readonly string[], after: readonly string[]): boolean {
  const isAmount = (text: string): boolean => text === '' || splitWords(text).every(isNumeric);
  // Right-aligned amounts such as `1min 2s` and `5s` are one column.
  if (before.includes('') && before.every(isAmount) && after.every(isAmount)) return false;
  return !after.includes('') && before.every((text) => !text.includes(' ') || isAmount(text));
}

export function findGutters(all: readonly MeasuredLine[]): Gutter[] {
  const lines = modelLines(all);
  const dates = lines.slice(0, 1).flatMap((line) => findSpans(line, DATE));
  const width = lines.reduce((max, { ascii }) => Math.max(max, ascii.length), 0);
  const counts = countOccupied(lines, width);
  const strips: Omit<Gutter, 'isInDate'>[] = [];
  const from = counts.findIndex((count) => count > 0);
  for (let end = from + 1; end < width; end++)
    if (counts[end] && !counts[end - 1]) strips.push({ end, isWide: !counts[end - 2] });
  const between = (start: number, end: number): string[] =>
    lines.map(({ ascii }) => ascii.slice(start, end).trim());
  const gutters: Gutter[] = [];
  let start = 0;
  let isPastDate = false;
  for (const [at, { end, isWide }] of strips.entries()) {
    const isAfterDate = dates.some((date) => date.end === end - 1);
    const before = end - start <= MAX_WORD_WIDTH ? between(start, end) : undefined;
    const after = between(end, strips[at + 1]?.end ?? width);
    // What follows a date is free text, such as a file's name, unless it is all numbers.
    const isText = !before || (isPastDate && !before.every(isNumeric));
    if (!isWide && !isAfterDate && (isText || !partsColumns(before, after))) continue;
    gutters.push({
      end,
      isWide,
      isInDate: dates.some((date) => date.start < end && end < date.end),
    });
    start = end;
    isPastDate = dates.some((date) => date.end < end);
  }
  // If only a few lines go on after a wide gap, that is not a column but the rest of their last cell.
  const last = gutters.at(-1);
  const count = lines.filter(({ ascii }) => ascii.trimEnd().length > (last?.end ?? 0)).length;
  const isRest = last?.isWide && count * 2 <= lines.length && count < 2;
  return isRest ? gutters.slice(0, -1) : gutters;
}

function splitLine(line: MeasuredLine, gutters: readonly Gutter[]): string[] {
  const columns = [{ end: 0 }, ...gutters].map(({ end }, at) => ({
    start: end,
    end,
    edge: (gutters[at]?.end ?? Infinity) - 1,
  }));
  if (fitsColumns(line, columns))
    return columns.map(({ start, edge }) => textAt(line, start, edge).trim());
  const holdsSpaces = columns.map(() => true);
  return splitOverflowingRow(line, columns, holdsSpaces);
}

export function splitAtGutters(
  lines: readonly MeasuredLine[],
  gutters: readonly Gutter[],
): string[][] {
  const start = dateStart(lines);
  const count = gutters.findIndex(({ end }) => end === start);
  return lines.map((line) => {
    const own = line.ascii.search(DATE);
    if (count < 0 || own <= start) return splitLine(line, gutters);
    // The date shows how far the line was pushed, so the rest can be put back under its columns.
    const before = measureCells(textAt(line, 0, own));
    const rest = measureCells(' '.repeat(start) + textAt(line, own, Infinity));
    return [
      ...splitLine(before, gutters.slice(0, count)),
      ...splitLine(rest, gutters).slice(count + 1),
    ];
  });
}
