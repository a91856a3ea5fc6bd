import { BG, CELL_WORDS, type CellBuffer } from '../screen/buffer.ts';
import { DEFAULT_COLOR } from '../screen/color.ts';
import { degrade } from './output/degrade-color.ts';
import { isBlank, SgrEncoder } from './output/sgr-encoder.ts';
import type { ColorDepth } from './terminal.ts';

/** Renders a frame as plain text, a line for each row. */
export function renderText(buffer: CellBuffer): string {
  return buffer
    .rows()
    .map((row) => `${row}\n`)
    .join('');
}

/**
 * Renders a frame with its colours. Each line resets its style, so `head` or `grep` can take any.
 */
export function renderAnsi(buffer: CellBuffer, depth: ColorDepth): string {
  const { words, width, height } = buffer;
  const sgr = new SgrEncoder(depth);
  const isEmpty = (at: number): boolean =>
    isBlank(words, at) && degrade(words[at + BG] ?? DEFAULT_COLOR, depth) === DEFAULT_COLOR;
  let output = '';
  for (let y = 0; y < height; y++) {
    const first = y * width;
    let end = first + width;
    while (end > first && isEmpty((end - 1) * CELL_WORDS)) end--;
    for (let index = first; index < end; index++) {
      const glyph = buffer.glyphAt(index);
      if (glyph !== '') output += sgr.changeFor(buffer, index) + glyph;
    }
    output += `${sgr.reset()}\n`;
  }
  return output;
}
