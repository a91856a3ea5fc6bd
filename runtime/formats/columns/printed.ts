import { glyphWidth, graphemes, textWidth } from '../../screen/width.ts';

/** A stretch of a line, in the positions that its printer counted. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Printed {
  readonly text: string;
  /** The line with one character for each position. */
  readonly ink: string;
  /** Where in `text` each position is, if not at the same index. */
  readonly offsets?: readonly number[];
}

/** How many positions a printer counts for a glyph. */
export type Ruler = (glyph: string) => number;

/** Careful tools pad by cells; Go's pad by code points, and C's `printf` by bytes. */
export const RULERS: readonly [Ruler, ...Ruler[]] = [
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

export function print(line: string, ruler: Ruler): Printed {
  const text = line.includes('\t') ? expandTabs(line) : line;
  if (isAscii(text)) return { text, ink: text };
  const offsets: number[] = [];
  let ink = '';
  let offset = 0;
  for (const glyph of graphemes(text)) {
    // What takes no room must still fall in some cell, so the first position starts the text.
    for (let count = ruler(glyph); count > 0; count--) {
      offsets.push(offsets.length === 0 ? 0 : offset);
      ink += isAscii(glyph) ? glyph : 'x';
    }
    offset += glyph.length;
  }
  return { text, ink, offsets };
}

export function textAt({ text, offsets }: Printed, start: number, end: number): string {
  if (!offsets) return text.slice(start, end);
  return text.slice(offsets[start] ?? text.length, offsets[end] ?? text.length);
}

export function hasInk({ ink }: Printed, position: number): boolean {
  return position >= 0 && position < ink.length && ink[position] !== ' ';
}

export function find({ ink }: Printed, pattern: RegExp): Extent[] {
  return Array.from(ink.matchAll(pattern), ({ index, 0: match }) => ({
    start: index,
    end: index + match.length,
  }));
}

export function wordsOf(line: Printed): Extent[] {
  return find(line, /[^ ]+/g);
}

/** Joins each word to the one before it, where `isJoined` says so of the gap with that index. */
export function joinWords(
  words: readonly Extent[],
  isJoined: (left: Extent, right: Extent, gap: number) => boolean,
): Extent[] {
  const joined: Extent[] = [];
  for (const [index, word] of words.entries()) {
    const left = words[index - 1];
    const open = left && isJoined(left, word, index - 1) ? joined.pop() : undefined;
    joined.push({ start: open?.start ?? word.start, end: word.end });
  }
  return joined;
}

/** Runs of words with single spaces between them. */
export function phrasesOf(line: Printed): Extent[] {
  return joinWords(wordsOf(line), (left, right) => right.start - left.end === 1);
}
