import type { Cell } from '../../screen/buffer.ts';
import { type Color, mix, paletteIndex, rgb, toRgb } from '../../screen/color.ts';
import { DIM, INVERSE } from '../../screen/style.ts';

const hex = (value: number): Color => rgb(value >> 16, value >> 8, value);

/** An SVG has no terminal palette, so it has its own default and ANSI colours. */
export const BACKGROUND = hex(0x11151c);
const FOREGROUND = hex(0xd5dbe5);
const ANSI = [
  0x1c222d, 0xf2707c, 0x6fd08c, 0xf0c35c, 0x5ca8f5, 0xc49bff, 0x56d4dd, 0xc3cad6, 0x687489,
  0xff949d, 0x93e6ab, 0xffd98a, 0x8ac6ff, 0xd9bcff, 0x8ae8ee, 0xf5f7fa,
].map(hex);

export function toSvgColor(color: Color, fallback: Color): Color {
  const channels = toRgb(color);
  if (!channels) return fallback;
  return ANSI[paletteIndex(color) ?? -1] ?? rgb(...channels);
}

/** The two RGB colours that a cell shows. */
export function cellColors({ fg, bg, attributes }: Cell): { foreground: Color; background: Color } {
  const front = toSvgColor(fg, FOREGROUND);
  const back = toSvgColor(bg, BACKGROUND);
  const [foreground, background] = attributes & INVERSE ? [back, front] : [front, back];
  return {
    foreground: attributes & DIM ? (mix(background, foreground, 0.6) ?? foreground) : foreground,
    background,
  };
}
