import type { Area } from '../../screen/area.ts';
import type { Style } from '../../screen/style.ts';

import { solid } from '../parts/shades.ts';

export const BIG_HEIGHT = 3;

const CHARACTERS = '0123456789.,:-+';
const GLYPHS = [
  '█▀█|▄█ |▀▀█|▀▀█|█ █|█▀▀|█▀▀|▀▀█|█▀█|█▀█| | |▄|  |   ',
  '█ █| █ |█▀▀| ▀█|▀▀█|▀▀█|█▀█|  █|█▀█|▀▀█| | |▄|▀▀|▄█▄',
  '▀▀▀|▀▀▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|  ▀|▀▀▀|▀▀▀|▀|█| |  | ▀ ',
].map((row) => row.split('|'));

function bigRow(digits: string, row: number): string {
  return [...digits].map((digit) => GLYPHS[row]?.[CHARACTERS.indexOf(digit)] ?? '').join(' ');
}

/** Where the first number in some text starts and ends, if it has one near its start. */
export function findDigits(text: string): [start: number, end: number] | undefined {
  const [, before, digits = ''] =
    /^([^\d\p{L}]{0,2}?)([-+]?\d(?:[\d.,:]{0,30}\d)?)/u.exec(text) ?? [];
  return before === undefined ? undefined : [before.length, before.length + digits.length];
}

export function bigWidth(digits: string): number {
  return bigRow(digits, 0).length;
}

export function drawBig(area: Area, x: number, y: number, digits: string, style: Style): void {
  const full = solid(style);
  for (let row = 0; row < BIG_HEIGHT; row++) {
    for (const [column, glyph] of [...bigRow(digits, row)].entries()) {
      area.put(x + column, y + row, glyph.charCodeAt(0), glyph === '█' ? full : style);
    }
  }
}
