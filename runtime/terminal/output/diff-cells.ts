/** Comparing, copying and classifying cells, for the frame diff. */
import {
  ATTRIBUTES,
  BG,
  CELL_WORDS,
  type CellBuffer,
  CLUSTER,
  CODE_POINT_MASK,
  FG,
  HAS_EXTRAS,
  WIDE,
} from '../../screen/buffer.ts';
import { DEFAULT_COLOR } from '../../screen/color.ts';
import { UNDERLINE_MASK } from '../../screen/style.ts';
import { isBlank } from './sgr-encoder.ts';

/**
 * Returns the first cell from `start` that looks different, or `end`. This is the diff's hot loop.
 */
export function nextChange(
  frame: CellBuffer,
  shown: CellBuffer,
  start: number,
  end: number,
): number {
  const now = frame.words;
  const before = shown.words;
  for (let index = start; index < end; index++) {
    const at = index * CELL_WORDS;
    const word = now[at] ?? 0;
    if (word !== before[at] || now[at + BG] !== before[at + BG]) return index;
    const attributes = now[at + ATTRIBUTES] ?? 0;
    if (now[at + FG] !== before[at + FG] || attributes !== before[at + ATTRIBUTES]) {
      if (!isBlank(now, at) || !isBlank(before, at)) return index;
    }
    if (word & CLUSTER && frame.clusters[index] !== shown.clusters[index]) return index;
    if (attributes & HAS_EXTRAS) {
      const [a, b] = [frame.extras[index], shown.extras[index]];
      if (a?.link !== b?.link || a?.underlineColor !== b?.underlineColor) return index;
    }
  }
  return end;
}

export function copyCell(from: CellBuffer, to: CellBuffer, index: number): void {
  const at = index * CELL_WORDS;
  const word = from.words[at] ?? 0;
  const attributes = from.words[at + ATTRIBUTES] ?? 0;
  to.words[at] = word;
  to.words[at + FG] = from.words[at + FG] ?? 0;
  to.words[at + BG] = from.words[at + BG] ?? 0;
  to.words[at + ATTRIBUTES] = attributes;
  if (word & CLUSTER) to.clusters[index] = from.clusters[index];
  if (attributes & HAS_EXTRAS) to.extras[index] = from.extras[index];
}

/**
 * Counts consecutive blank cells with the default background: not every terminal erases in colour.
 */
export function erasableRun(words: Uint32Array, start: number, end: number): number {
  let index = start;
  while (index < end && words[index * CELL_WORDS + BG] === DEFAULT_COLOR) {
    if (!isBlank(words, index * CELL_WORDS)) break;
    index++;
  }
  return index - start;
}

/**
 * Whether all terminals agree on the glyph's width, as for older scripts and drawing characters.
 */
export function hasReliableWidth(word: number): boolean {
  if (word & CLUSTER) return false;
  const code = word & CODE_POINT_MASK;
  if (word & WIDE) {
    const isKana = code >= 0x3041 && code <= 0x30ff;
    return isKana || (code >= 0x4e00 && code <= 0x9fa5) || (code >= 0xac00 && code <= 0xd7a3);
  }
  return (
    code < 0x0530 || // Latin, Greek, Cyrillic
    (code >= 0x2500 && code <= 0x25fc) || // boxes, blocks, shapes
    (code >= 0x2800 && code <= 0x28ff) || // braille
    (code >= 0x2010 && code <= 0x22ff) // punctuation, arrows, mathematics
  );
}

export function hasUnderlines({ words }: CellBuffer): boolean {
  return words.some((word, at) => at % CELL_WORDS === ATTRIBUTES && word & UNDERLINE_MASK);
}
