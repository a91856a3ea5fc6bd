import type { Bitmap } from '../../screen/bitmap.ts';
import { sixelImage } from '../sequences.ts';
import { paced } from './pace.ts';
import { CLEAR, choosePalette, dither } from './palette.ts';

/** A character is a column of this many pixels: `?` plus a bit for each, the top one lowest. */
export const BAND = 6;
const EMPTY = 0x3f;

function runs(columns: Uint8Array): string {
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

/** One pass over the band for each colour in it; `$` goes back to its start. */
function band(indexes: Int16Array, width: number): string {
  const passes = new Map<number, Uint8Array>();
  indexes.forEach((color, at) => {
    if (color === CLEAR) return;
    const columns = passes.get(color) ?? new Uint8Array(width);
    passes.set(color, columns);
    columns[at % width] = (columns[at % width] ?? 0) | (1 << Math.floor(at / width));
  });
  return [...passes].map(([color, columns]) => `#${color}${runs(columns)}`).join('$');
}

export async function toSixel(bitmap: Bitmap, mostColors: number): Promise<string> {
  const { width, height } = bitmap;
  const palette = await choosePalette(bitmap, mostColors);
  const indexes = await dither(bitmap, palette);
  const registers = palette.map((color, index) => {
    const percents = color.map((channel) => Math.round(channel / 2.55));
    return `#${index};2;${percents.join(';')}`;
  });
  const bands: string[] = [];
  await paced(Math.ceil(height / BAND), (at) => {
    bands.push(band(indexes.subarray(at * BAND * width, (at + 1) * BAND * width), width));
  });
  return sixelImage(bitmap, registers.join('') + bands.join('-'));
}
