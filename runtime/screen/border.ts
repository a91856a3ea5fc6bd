import type { BorderKind } from '../../schema/names.ts';
import type { Area } from './area.ts';
import type { Sides } from './rect.ts';
import type { Style } from './style.ts';

/** Horizontal, vertical, then the corners clockwise from the top left. */
const GLYPHS: Record<BorderKind, string> = {
  none: '      ',
  single: '─│┌┐┘└',
  rounded: '─│╭╮╯╰',
  double: '═║╔╗╝╚',
  thick: '━┃┏┓┛┗',
  ascii: '-|++++',
};

export const ALL_SIDES: Sides<boolean> = { top: true, right: true, bottom: true, left: true };

/** Draws a line along the chosen edges of the area. */
export function drawBorder(area: Area, kind: BorderKind, style: Style, sides = ALL_SIDES): void {
  const glyphs = GLYPHS[kind];
  const right = area.width - 1;
  const bottom = area.height - 1;
  const across = glyphs.charAt(0).repeat(area.width);
  for (let y = 0; y < area.height; y++) {
    if (sides.left) area.put(0, y, glyphs.charCodeAt(1), style);
    if (sides.right) area.put(right, y, glyphs.charCodeAt(1), style);
  }
  if (sides.bottom) area.text(0, bottom, across, style);
  if (sides.bottom && sides.right) area.put(right, bottom, glyphs.charCodeAt(4), style);
  if (sides.bottom && sides.left) area.put(0, bottom, glyphs.charCodeAt(5), style);
  if (sides.top) area.text(0, 0, across, style);
  if (sides.top && sides.right) area.put(right, 0, glyphs.charCodeAt(3), style);
  if (sides.top && sides.left) area.put(0, 0, glyphs.charCodeAt(2), style);
}
