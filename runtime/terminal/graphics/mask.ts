/** The cells beneath a picture that a terminal shows. */
import { BG, CELL_WORDS, type CellBuffer, type Picture } from '../../screen/buffer.ts';
import type { Rect } from '../../screen/rect.ts';

/** The diff erases across plain spaces, or writes them again, which would cut into a picture. */
const NO_BREAK_SPACE = 0xa0;

function eachRow(buffer: CellBuffer, rect: Rect, visit: (words: Uint32Array) => void): void {
  for (let y = rect.y; y < rect.y + rect.height; y++) {
    const start = (y * buffer.width + rect.x) * CELL_WORDS;
    visit(buffer.words.subarray(start, start + rect.width * CELL_WORDS));
  }
}

/** Blanks a picture's cells, which would show through its clear parts. Gives what undoes that. */
export function blankOut(frame: CellBuffer, { rect, background }: Picture): () => void {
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

/** Makes the record of what is shown match no cell, so that all of these are written again. */
export function spoil(shown: CellBuffer, rect: Rect): void {
  eachRow(shown, rect, (words) => words.fill(0));
}
