/** Handles the cells that lie beneath a picture. */
import { BG, CELL_WORDS, type CellBuffer, type Picture } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';

/**
 * Used for blanks, as the diff may erase or rewrite plain spaces, which would cut into a picture.
 */
const NO_BREAK_SPACE = 0xa0;

function eachRow(buffer: CellBuffer, rect: Rect, visit: (words: Uint32Array) => void): void {
  for (let y = rect.y; y < rect.y + rect.height; y++) {
    const start = (y * buffer.width + rect.x) * CELL_WORDS;
    visit(buffer.words.subarray(start, start + rect.width * CELL_WORDS));
  }
}

/**
 * Blanks a picture's cells, which would show through its transparent parts. Returns an undo
 * function.
 */
export function blankCells(frame: CellBuffer, { rect, background }: Picture): () => void {
  const blank = new Uint32Array(rect.width * CELL_WORDS);
  for (let at = 0; at < blank.length; at += CELL_WORDS) {
    blank[at] = NO_BREAK_SPACE;
    blank[at + BG] = background;
  }
  const saved: [Uint32Array, Uint32Array][] = [];
  eachRow(frame, rect, (words) => {
    saved.push([words, words.slice()]);
    words.set(blank);
  });
  return () => {
    for (const [words, before] of saved) words.set(before);
  };
}

/** Invalidates part of the diff's copy of the screen, so that those cells are written again. */
export function invalidateCells(shown: CellBuffer, rect: Rect): void {
  eachRow(shown, rect, (words) => words.fill(0));
}
