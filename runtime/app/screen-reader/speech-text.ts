/** Converts text and drawings to plain words for a screen reader, without styles or graphics. */
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { lineText } from '../../screen/line.ts';
import type { Size } from '../../screen/rect.ts';
import { type Text, toLine } from '../../screen/text.ts';

/** Lines, blocks, shapes, braille, mosaics and the icons of patched fonts. */
const GRAPHICS = /[\u2500-\u25ff\u2800-\u28ff\u{1cd00}-\u{1cde5}\u{1fb00}-\u{1fbff}\p{Co}‹›•]/gu;
const ARROWS: Readonly<Record<string, string>> = {
  '↑': 'up',
  '↓': 'down',
  '←': 'left',
  '→': 'right',
};
const MAX_LINE_LENGTH = 1000;

export function toSpeech(text: Text | undefined): string {
  return lineText(toLine(text))
    .slice(0, MAX_LINE_LENGTH)
    .replace(/[↑↓←→]/g, (arrow) => ` ${ARROWS[arrow]} arrow `)
    .replace(/(?<=\d)%/g, ' percent')
    .replace(GRAPHICS, ' ')
    .replace(/\s+/g, ' ')
    .replace(/ ,(?= |$)/g, ',')
    .replace(/,{2,}(?= )/g, ',')
    .trim();
}

/** Calls `draw` off screen and returns the words in each row. Wide gaps become commas. */
export function renderToSpeech({ width, height }: Size, draw: (area: Area) => void): string[] {
  const buffer = new CellBuffer(width, height);
  draw(Area.of(buffer));
  return buffer
    .rows()
    .map((row) => toSpeech(row.replace(GRAPHICS, ' ').trim().split(/ {2,}/).join(', ')))
    .filter(Boolean);
}

export function newLines(before: readonly string[], now: readonly string[]): string[] {
  const known = new Set(before);
  return now.filter((line) => !known.has(line));
}
