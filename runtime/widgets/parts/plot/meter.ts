/** Draws a meter: a bar that fills a track. */
import type { Area } from '../../../screen/area.ts';
import { mix } from '../../../screen/color.ts';
import type { Style } from '../../../screen/style.ts';
import type { Theme } from '../../../theme/theme.ts';
import { barGradient } from '../shades.ts';
import { drawBar } from './block-bars.ts';

/** Fills an area with the empty track, and returns the track's style. */
export function drawTrack(area: Area, theme: Theme): Style {
  const { surface, border } = theme.colors;
  // Where the theme gives no colours to mix, the shade glyph alone shows the track.
  const bg = mix(surface, border, 0.35);
  const track = bg === undefined ? theme.ink.border : { fg: border, bg };
  for (let y = 0; y < area.height; y++) area.text(0, y, '░'.repeat(area.width), track);
  return track;
}

function drawBlocks(area: Area, fraction: number, style: Style, theme: Theme): void {
  area.repeatRow((row) => {
    const { bg } = drawTrack(row, theme);
    const shading = barGradient({ bg, ...style }, theme, row.width);
    drawBar(row, 0, 0, 'right', fraction * row.width, shading);
  });
}

function drawLine(area: Area, fraction: number, style: Style, theme: Theme): void {
  const halves = fraction > 0 ? Math.max(1, Math.round(fraction * area.width * 2)) : 0;
  area.text(0, 0, '─'.repeat(area.width), theme.ink.border);
  area.text(0, 0, '━'.repeat(halves >> 1) + '╸'.repeat(halves & 1), style);
}

/** Draws a meter that is `fraction` full, from 0 to 1. */
export function drawMeter(
  area: Area,
  kind: 'block' | 'line',
  fraction: number,
  style: Style,
  theme: Theme,
): void {
  (kind === 'line' ? drawLine : drawBlocks)(area, fraction, style, theme);
}
