/** Maps a line's text to the positions by which the program that printed it aligned its columns. */
import { glyphWidth, graphemes, textWidth } from '../../screen/width.ts';

/** A range of positions in a line. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface MeasuredLine {
  readonly text: string;
  /**
   * The line with one character for each position, in which `x` stands for anything that is not
   * ASCII.
   */
  readonly ascii: string;
  /** Where in `text` each position is, if not at the same index. */
  readonly offsets?: readonly number[];
}

/** How many positions the printing program counts for a glyph. */
export type WidthMeasure = (glyph: string) => number;

/** Some tools pad by terminal cells; Go's pad by code points, and C's `printf` by bytes. */
export const WIDTH_MEASURES: readonly [WidthMeasure, ...WidthMeasure[]] = [
  glyphWidth,
  (glyph) => [...glyph].length,
  (glyph) => Buffer.byteLength(glyph),
];

export function isAscii(text: string): boolean {
  return !/[^\x20-\x7e]/.test(text);
}

function expandTabs(line: string): string {
  let column = 0;
  return line.replace(/([^\t]*)(\t|$)/g, (_, text: string, tab: string) => {
    const end = column + textWidth(text);
    column = tab ? end + 8 - (end % 8) : end;
    return text + ' '.repeat(column - end);
  });
}

export function measureLine(line: string, measure: WidthMeasure): MeasuredLine {
  const text = line.includes('\t') ? expandTabs(line) : line;
  if (isAscii(text)) return { text, ascii: text };
  const offsets: number[] = [];
  let ascii = '';
  let offset = 0;
  for (const glyph of graphemes(text)) {
    // The first position maps to offset 0, so that leading zero-width glyphs fall in the first cell.
    for (let count = measure(glyph); count > 0; count--) {
      offsets.push(offsets.length === 0 ? 0 : offset);
      ascii += isAscii(glyph) ? glyph : 'x';
    }
    offset += glyph.length;
  }
  return { text, ascii, offsets };
}

export function textAt({ text, offsets }: MeasuredLine, start: number, end: number): string {
  if (!offsets) return text.slice(start, end);
  return text.slice(offsets[start] ?? text.length, offsets[end] ?? text.length);
}

export function hasTextAt({ ascii }: MeasuredLine, position: number): boolean {
  return position >= 0 && position < ascii.length && ascii[position] !== ' ';
}

export function findSpans({ ascii }: MeasuredLine, pattern: RegExp): Span[] {
  return Array.from(ascii.matchAll(pattern), ({ index, 0: match }) => ({
    start: index,
    end: index + match.length,
  }));
}

export function wordsOf({ ascii }: MeasuredLine): Span[] {
  const words: Span[] = [];
  for (let start = 0; start < ascii.length; start++) {
    if (ascii[start] === ' ') continue;
    const space = ascii.indexOf(' ', start);
    const end = space < 0 ? ascii.length : space;
    words.push({ start, end });
    start = end;
  }
  return words;
}

/**
 * Joins each word to the one before it where `isJoined` returns true. `gap` is the index of the
 * left word.
 */
export function joinWords(
  words: readonly Span[],
  isJoined: (left: Span, right: Span, gap: number) => boolean,
): Span[] {
  const joined: Span[] = [];
  for (const [index, word] of words.entries()) {
    const left = words[index - 1];
    const open = left && isJoined(left, word, index - 1) ? joined.pop() : undefined;
    joined.push({ start: open?.start ?? word.start, end: word.end });
  }
  return joined;
}

/** Runs of words with single spaces between them. */
export function phrasesOf(line: MeasuredLine): Span[] {
  return joinWords(wordsOf(line), (left, right) => right.start - left.end === 1);
}
