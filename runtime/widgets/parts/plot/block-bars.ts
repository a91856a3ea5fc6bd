/** Draws bars in block glyphs, to the nearest eighth of a cell. */
import type { Area } from '../../../screen/area.ts';
import { clamp } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import { normalize, type Scale } from './scale.ts';

/** The glyph for 0 to 8 eighths. Unicode has only an eighth and a half for the reverse directions. */
const EIGHTHS = {
  right: ' ▏▎▍▌▋▊▉█',
  up: ' ▁▂▃▄▅▆▇█',
  left: ' ▕▕▐▐▐▐██',
  down: ' ▔▔▀▀▀▀██',
} as const;

export type Direction = keyof typeof EIGHTHS;

export function blockGlyph(direction: Direction, eighths: number): number {
  return EIGHTHS[direction].charCodeAt(eighths);
}

/** Returns the style of a bar's nth cell, and optionally a glyph to use in place of the block. */
export type Shading = (cell: number, isFull: boolean) => Style & { readonly fill?: string };

/**
 * Rounds a length to eighths of a cell. Any length above 0 gets at least one, so that it is
 * visible.
 */
export function toEighths(length: number): number {
  return length > 0 ? Math.max(1, Math.round(length * 8)) : 0;
}

/** Draws a bar `length` cells long, whose first cell is at `x`, `y`. */
export function drawBar(
  area: Area,
  x: number,
  y: number,
  direction: Direction,
  length: number,
  shading: Shading,
): void {
  const across = direction === 'right' ? 1 : direction === 'left' ? -1 : 0;
  const down = direction === 'down' ? 1 : direction === 'up' ? -1 : 0;
  const eighths = toEighths(length);
  for (let cell = 0; cell * 8 < eighths; cell++) {
    const filled = Math.min(8, eighths - cell * 8);
    const style = shading(cell, filled === 8);
    // A solid tip would pass for another series, so a patterned bar ends on the nearest whole cell.
    const pattern = style.fill === '█' ? undefined : style.fill;
    if (pattern && filled < 4 && cell > 0) break;
    const glyph = pattern?.charCodeAt(0) ?? blockGlyph(direction, filled);
    area.put(x + cell * across, y + cell * down, glyph, style);
  }
}

/** How many of `cells` lie below the edge that bars start from. */
export function baseline(scale: Scale, cells: number): number {
  return Math.round(clamp(normalize(scale, 0), 0, 1) * cells);
}

/** How far a value's bar runs from the baseline, in cells; negative if it runs backwards. */
export function barLength(scale: Scale, value: number, cells: number): number {
  const length = clamp(normalize(scale, value), 0, 1) * cells - baseline(scale, cells);
  return value === 0 || Number.isNaN(value) ? 0 : length;
}

/** Draws a value as a bar in column `x`, with the scale running up the area. */
export function drawColumn(
  area: Area,
  x: number,
  scale: Scale,
  value: number,
  shading: Shading,
): void {
  const length = barLength(scale, value, area.height);
  const below = area.height - baseline(scale, area.height);
  if (length > 0) drawBar(area, x, below - 1, 'up', length, shading);
  else drawBar(area, x, below, 'down', -length, shading);
}

/** Draws a value as a bar in row `y`, with the scale running across the area. */
export function drawRow(
  area: Area,
  y: number,
  scale: Scale,
  value: number,
  shading: Shading,
): void {
  const length = barLength(scale, value, area.width);
  const start = baseline(scale, area.width);
  if (length > 0) drawBar(area, start, y, 'right', length, shading);
  else drawBar(area, start - 1, y, 'left', -length, shading);
}
