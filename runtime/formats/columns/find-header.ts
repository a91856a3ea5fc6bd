/** Finds the first header of a command's output, under any banner, title or summary. */
import { alignmentScore, measureCells } from './alignment.ts';
import { isBarHeader, isBoxedTitle, isNested } from './bars.ts';
import {
  hasValues,
  isGroupLine,
  isHeaderStyle,
  isNames,
  isNumeric,
  isPadded,
  isValue,
  splitWords,
} from './line-kinds.ts';
import { phrasesOf } from './measured-line.ts';
import type { OutputLine } from './output-lines.ts';

/** How many lines of titles and summaries may stand above a header. */
export const MAX_TITLE_LINES = 20;
const MAX_PROBE_ROWS = 10;
/** How much better a later line must fit the rows, for the lines above it to count as a title. */
const MIN_SCORE_LEAD = 0.3;

function scoreOver(header: string, rows: readonly OutputLine[], minScore = 0): number | undefined {
  const measured = rows.map(({ text }) => measureCells(text));
  return alignmentScore(measureCells(header), measured, minScore);
}

/** The lines under the one at `index`, as far as the next blank line. */
function linesUnder(lines: readonly OutputLine[], index: number): OutputLine[] {
  const below = lines.slice(index + 1, index + 1 + MAX_PROBE_ROWS);
  const end = below.findIndex(({ isAfterBlank }, at) => at > 0 && isAfterBlank);
  return end < 0 ? below : below.slice(0, end);
}

/** Whether a line is the upper of two header lines, in which it names groups of columns. */
function isUpperHeader({ text, underline }: OutputLine, below: readonly OutputLine[]): boolean {
  const [lower, row] = below;
  if (isGroupLine(text)) return true;
  if (!lower || !row || underline || !isNames(lower.text)) return false;
  if (splitWords(lower.text).length <= splitWords(text).length) return false;
  const cells = splitWords(row.text);
  const isOverData = lower.underline !== '' || cells.filter(isValue).length * 2 > cells.length;
  return isOverData && ((scoreOver(text, [lower]) ?? 1) < 1 || /^ {4}/.test(text));
}

/** Whether a line is a header whatever its alignment: padded names over data or over a title. */
function isPlainHeader(text: string, [next]: readonly OutputLine[]): boolean {
  const words = splitWords(text).length;
  // Among many names, one may start with a digit, as `2msl` does, or the first be dashes.
  const names = words > 5 ? text.replace(/ \d-?(?=[a-z]{3})|^-- /, ' ') : text;
  if (!next || !isPadded(text) || words < 4 || !isNames(names)) return false;
  return !isPadded(next.text) || (hasValues(next.text) && !next.isAfterBlank);
}

/** Whether a line keeps to the columns of a line of values right above it, and so is one more row. */
function isUnderRow(line: OutputLine, above: OutputLine | undefined): boolean {
  if (!above || line.previous !== line.line - 1 || line.underline) return false;
  const starts = ({ text }: OutputLine): number[] =>
    phrasesOf(measureCells(text))
      .slice(0, 3)
      .map(({ start }) => start);
  const own = starts(line);
  return own.length === 3 && hasValues(above.text) && own.join() === starts(above).join();
}

/** Scores from 0 to 1 how likely the line at `index` is to be a header; -1 if it cannot be one. */
function headerScore(line: OutputLine, index: number, lines: readonly OutputLine[]): number {
  const { text, underline } = line;
  const below = linesUnder(lines, index);
  const [next] = below;
  const isFirst = index === 0;
  // The title's box is taken for the header, and so refused, unless a ruled header follows it.
  if (isBoxedTitle(line, next) && next?.underline && below.length > 1 && !isNested(next)) return -1;
  if (isBarHeader(line, next)) return 1;
  if (isUnderRow(line, lines[index - 1])) return -1;
  if (isUpperHeader(line, below)) return -1;
  if (/\S\s+\S|=-=/.test(underline) && (isFirst || !hasValues(text))) return 1;
  if (text.includes('\t') && next?.text.includes('\t')) {
    const isTabbed = below.every((row) => row.text.includes('\t'));
    if (isFirst || (isTabbed && !text.split('\t').some(isNumeric))) return 1;
  }
  if (isPlainHeader(text, below)) return 1;
  if (!isFirst && !(isHeaderStyle(text) && isNames(text))) return -1;
  // A banner or a summary, such as `up 3 days, 2 users`, has so many words that some line up by
  // chance.
  const isSummary =
    /\d[^,]{0,20}, /.test(text) ||
    (/^[^:]{1,60}:\s/.test(text) && !isNames(text)) ||
    (next?.isAfterBlank && hasValues(text));
  const further = lines.slice(index + 1, index + 1 + MAX_PROBE_ROWS);
  const score = scoreOver(text, below, 0.8) ?? scoreOver(text, further, 0.8) ?? (isFirst ? 1 : 0.6);
  return isSummary ? score / 4 : score;
}

/** The index of the header. If no line is like one, that of the first line. */
export function findHeader(lines: readonly OutputLine[]): number {
  const scores = lines
    .slice(0, MAX_TITLE_LINES)
    .map((line, index) => headerScore(line, index, lines));
  const best = Math.max(...scores);
  return scores.findIndex((score) => score >= best - MIN_SCORE_LEAD);
}
