/** Finds the columns of aligned lines that have no header to show where they are. */
import { countOccupied } from './gutters.ts';
import { isNumeric, splitWords } from './line-kinds.ts';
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

/** A date with its time: `2024-03-05 10:15`, `Tue Mar  5 10:15` or `Mar  5  2023`. */
const DATE =
  /\d{4}-\d\d-\d\d \d\d:\S+|(?:[A-Z][a-z]{2} ){1,2} ?\d\d? +(?:\d\d:\d\d(?::\d\d \d{4})?|\d{4})(?!\S)/g;

/**
 * The lines that keep to the columns. Where most have a date at one position, a line with its date
 * further along has been pushed by a wide value, and would hide the gutters.
 */
function withoutPushed(lines: readonly MeasuredLine[]): readonly MeasuredLine[] {
  const starts = lines.map(({ ascii }) => ascii.search(DATE));
  const median = starts.toSorted((a, b) => a - b)[(starts.length - 1) >> 1] ?? -1;
  const kept = lines.filter((_, at) => starts[at] === median);
  return median > 0 && kept.length * 2 > lines.length ? kept : lines;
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
  const lines = withoutPushed(all);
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

export function splitAtGutters(
  lines: readonly MeasuredLine[],
  gutters: readonly Gutter[],
): string[][] {
  const columns = [{ end: 0 }, ...gutters].map(({ end }, at) => ({
    start: end,
    end,
    edge: (gutters[at]?.end ?? Infinity) - 1,
  }));
  const holdsSpaces = columns.map(() => true);
  return lines.map((line) =>
    fitsColumns(line, columns)
      ? columns.map(({ start, edge }) => textAt(line, start, edge).trim())
      : splitOverflowingRow(line, columns, holdsSpaces),
  );
}
