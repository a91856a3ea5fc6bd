import { MAX_HEADER_DEPTH } from '../table-page.ts';
import { isNumeric, isRule } from './layout.ts';
import { type MeasuredLine, phrasesOf, wordsOf } from './measured-line.ts';

const MAX_PROBE_ROWS = 10;
/** How much better a later line must fit the rows, for the lines above it to count as a title. */
const MIN_SCORE_LEAD = 0.3;

/**
 * Scores from 0 to 1 how well rows line up under a line; undefined if the rows give no evidence. A
 * row with as many words as the line scores at least `minScore`.
 */
export function alignmentScore(
  header: MeasuredLine,
  rows: readonly MeasuredLine[],
  minScore: number,
): number | undefined {
  const words = wordsOf(header);
  const starts = new Set(words.map(({ start }) => start));
  const ends = new Set(words.map(({ end }) => end));
  const isSpaced = phrasesOf(header).length > 1;
  const shares = rows.flatMap((row) => {
    const phrases = phrasesOf(row);
    const rowWords = wordsOf(row);
    // Ignore a cell at the margin, where every line starts.
    const cells = (isSpaced || phrases.length > 1 ? phrases : rowWords).filter(
      ({ start }) => start > 0,
    );
    if (cells.length === 0) return [];
    const aligned = cells.filter(({ start, end }) => starts.has(start) || ends.has(end));
    const isMatched = rowWords.length === words.length && isSpaced === phrases.length > 1;
    return Math.max(aligned.length / cells.length, isMatched ? minScore : 0);
  });
  if (shares.length === 0) return undefined;
  return shares.reduce((sum, share) => sum + share) / shares.length;
}

function looksLikeNames(line: MeasuredLine): boolean {
  const words = line.ascii.trim().split(/ +/);
  const isHeaderStyle = phrasesOf(line).length > 1 || !/[a-z]/.test(line.ascii);
  return words.length > 1 && isHeaderStyle && !words.some(isNumeric);
}

/** The index of the header, which may stand under a title or a summary. */
export function findHeader(lines: readonly MeasuredLine[]): number {
  const top = lines.slice(0, MAX_HEADER_DEPTH);
  const scores = top.map((line, index) => {
    if (isRule(line.text)) return -1;
    const [next, ...rest] = lines.slice(index + 1, index + 1 + MAX_PROBE_ROWS);
    const isUnderlined = next !== undefined && isRule(next.text);
    if (isUnderlined && index < 3 && wordsOf(next).length > 1) return 1;
    const isFirst = index === 0 || (index === 1 && isRule(top[0]?.text ?? ''));
    if (!isFirst && !looksLikeNames(line)) return -1;
    const rows = next && !isUnderlined ? [next, ...rest] : rest;
    const score = alignmentScore(line, rows, 0.8) ?? (isFirst ? 1 : 0.6);
    // A summary, such as `up 3 days, 2 users`, has so many words that some line up by chance.
    return /\d[^,]{0,20}, /.test(line.ascii) ? score / 4 : score;
  });
  const best = Math.max(...scores);
  return scores.findIndex((score) => score >= best - MIN_SCORE_LEAD);
}
