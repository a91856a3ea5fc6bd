import type { Bitmap } from '../../screen/bitmap.ts';
import { sixelImage } from '../sequences.ts';
import { choosePalette, dither, TRANSPARENT } from './quantize.ts';
import { runTimeSliced } from './time-slice.ts';

/**
 * A sixel character is a column of this many pixels: `?` plus a bit for each, the top one lowest.
 */
export const BAND_HEIGHT = 6;
const EMPTY = 0x3f;

function runLengthEncode(columns: Uint8Array): string {
  let text = '';
  for (let start = 0, end = 0; start < columns.length; start = end) {
    const bits = columns[start] ?? 0;
    while (end < columns.length && columns[end] === bits) end++;
    if (bits === 0 && end === columns.length) break;
    const character = String.fromCharCode(EMPTY + bits);
    text += end - start > 3 ? `!${end - start}${character}` : character.repeat(end - start);
  }
  return text;
}

/** Encodes a band with one pass for each of its colours; `$` returns to the band's start. */
function encodeBand(indexes: Int16Array, width: number): string {
  const passes = new Map<number, Uint8Array>();
  indexes.forEach((color, at) => {
    if (color === TRANSPARENT) return;
    const columns = passes.get(color) ?? new Uint8Array(width);
    passes.set(color, columns);
    columns[at % width] = (columns[at % width] ?? 0) | (1 << Math.floor(at / width));
  });
  return [...passes].map(([color, columns]) => `#${color}${runLengthEncode(columns)}`).join('$');
}

export async function toSixel(bitmap: Bitmap, maxColors: number): Promise<string> {
  const { width, height } = bitmap;
  const palette = await choosePalette(bitmap, maxColors);
  const indexes = await dither(bitmap, palette);
  const registers = palette.map((color, index) => {
    const percents = color.map((channel) => Math.round(channel / 2.55));
    return `#${index};2;${percents.join(';')}`;
  });
  const bands: string[] = [];
  await runTimeSliced(Math.ceil(height / BAND_HEIGHT), (at) => {
    bands.push(
      encodeBand(indexes.subarray(at * BAND_HEIGHT * width, (at + 1) * BAND_HEIGHT * width), width),
    );
  });
  return sixelImage(bitmap, registers.join('') + bands.join('-'));
}
