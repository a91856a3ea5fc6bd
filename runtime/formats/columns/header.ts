import { HEADER_DEPTH } from '../page.ts';
import { isNumeric, isRule } from './cells.ts';
import { type Printed, phrasesOf, wordsOf } from './printed.ts';

const JUDGED_ROWS = 10;
/** How much better a later line must fit the rows, for the lines above it to count as a title. */
const CLEAR_LEAD = 0.3;

/**
 * From 0 to 1: how well rows line up under a line; undefined if they do not tell. A row with as
 * many words as the line scores at least `credit`.
 */
export function fit(header: Printed, rows: readonly Printed[], credit: number): number | undefined {
  const words = wordsOf(header);
  const starts = new Set(words.map(({ start }) => start));
  const ends = new Set(words.map(({ end }) => end));
  const isSpaced = phrasesOf(header).length > 1;
  const shares = rows.flatMap((row) => {
    const phrases = phrasesOf(row);
    const rowWords = wordsOf(row);
    // Any line starts at the margin, so that says nothing.
    const cells = (isSpaced || phrases.length > 1 ? phrases : rowWords).filter(
      ({ start }) => start > 0,
    );
    if (cells.length === 0) return [];
    const lined = cells.filter(({ start, end }) => starts.has(start) || ends.has(end));
    const isMatched = rowWords.length === words.length && isSpaced === phrases.length > 1;
    return Math.max(lined.length / cells.length, isMatched ? credit : 0);
  });
  if (shares.length === 0) return undefined;
  return shares.reduce((sum, share) => sum + share) / shares.length;
}

function looksLikeNames(line: Printed): boolean {
  const words = line.ink.trim().split(/ +/);
  const isSetOut = phrasesOf(line).length > 1 || !/[a-z]/.test(line.ink);
  return words.length > 1 && isSetOut && !words.some(isNumeric);
}

/** The index of the header, which may stand under a title or a summary. */
export function findHeader(lines: readonly Printed[]): number {
  const top = lines.slice(0, HEADER_DEPTH);
  const scores = top.map((line, index) => {
    if (isRule(line.text)) return -1;
    const [next, ...rest] = lines.slice(index + 1, index + 1 + JUDGED_ROWS);
    const isUnderlined = next !== undefined && isRule(next.text);
    if (isUnderlined && index < 3 && wordsOf(next).length > 1) return 1;
    const isFirst = index === 0 || (index === 1 && isRule(top[0]?.text ?? ''));
    if (!isFirst && !looksLikeNames(line)) return -1;
    const rows = next && !isUnderlined ? [next, ...rest] : rest;
    const score = fit(line, rows, 0.8) ?? (isFirst ? 1 : 0.6);
    // A summary, such as `up 3 days, 2 users`, has so many words that some line up by chance.
    return /\d[^,]{0,20}, /.test(line.ink) ? score / 4 : score;
  });
  const best = Math.max(...scores);
  return scores.findIndex((score) => score >= best - CLEAR_LEAD);
}
