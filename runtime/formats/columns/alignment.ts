/** Measures how well lines stand under one another. */
import {
  type MeasuredLine,
  measureLine,
  phrasesOf,
  WIDTH_MEASURES,
  wordsOf,
} from './measured-line.ts';

/**
 * The share of a line's cells that start or end where a word of some other line does. It is
 * undefined if the line has no cell but one at the margin, where every line starts.
 */
export type Alignment = (row: MeasuredLine) => number | undefined;

/** The least alignment at which a line counts as standing under another. */
export const MIN_ALIGNMENT = 0.6;

export function measureCells(text: string): MeasuredLine {
  return measureLine(text, WIDTH_MEASURES[0]);
}

/** A row with as many words as the header, padded if the header is, scores at least `minScore`. */
export function alignmentWith(header: MeasuredLine, minScore = 0): Alignment {
  const words = wordsOf(header);
  const starts = new Set(words.map(({ start }) => start));
  const ends = new Set(words.map(({ end }) => end));
  const isSpaced = phrasesOf(header).length > 1;
  return (row) => {
    const phrases = phrasesOf(row);
    const rowWords = wordsOf(row);
    const cells = (isSpaced || phrases.length > 1 ? phrases : rowWords).filter(
      ({ start }) => start > 0,
    );
    // The widest row of a table may have single spaces throughout.
    const hits = rowWords.filter(
      ({ start, end }) => start > 0 && (starts.has(start) || ends.has(end)),
    );
    const coverage = hits.length < 3 ? 0 : Math.min(1, hits.length / words.length);
    if (cells.length === 0) return coverage >= MIN_ALIGNMENT ? coverage : undefined;
    // A right-aligned cell may be one space from the left-aligned text that follows it.
    const aligned = cells.filter(
      ({ start, end }) =>
        starts.has(start) || ends.has(end) || ends.has(row.ascii.indexOf(' ', start)),
    );
    const isMatched = rowWords.length === words.length && isSpaced === phrases.length > 1;
    return Math.max(aligned.length / cells.length, isMatched ? minScore : 0);
  };
}

/** Scores from 0 to 1 how well rows line up under a line; undefined if the rows give no evidence. */
export function alignmentScore(
  header: MeasuredLine,
  rows: readonly MeasuredLine[],
  minScore: number,
): number | undefined {
  const alignment = alignmentWith(header, minScore);
  const shares = rows.flatMap((row) => alignment(row) ?? []);
  if (shares.length === 0) return undefined;
  return shares.reduce((sum, share) => sum + share) / shares.length;
}
