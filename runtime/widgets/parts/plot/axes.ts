/** What stands around and behind a plot: tick labels, the x axis and level guides. */

import type { Area } from '../../../screen/area.ts';
import { lineWidth, widestLine } from '../../../screen/line.ts';
import { clamp, type Rect } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import type { Theme } from '../../../theme/theme.ts';
import { faded, guideStyle } from '../shades.ts';
import { type Scale, slotOf } from './scale.ts';
import { DOTS_DOWN, levelGlyph } from './surface.ts';
import type { Axis } from './ticks.ts';

/** The room inside the axes, and what it stands for. */
export interface Plot {
  readonly area: Area;
  readonly x: Axis;
  readonly y: Axis;
}

const TICK_MARK = 0x252c;

/** Rows under a plot: none, labels, or a line and labels. */
function footRows(height: number): number {
  if (height >= 9) return 2;
  return height >= 4 ? 1 : 0;
}

/** Draws the axes that there is room for. Each is asked for once its length is known. */
export function drawAxes(
  area: Area,
  theme: Theme,
  yAxis: (rows: number) => Axis,
  xAxis: (columns: number) => Axis,
): Plot {
  const height = area.height - footRows(area.height);
  const y = yAxis(height);
  const widest = widestLine(y.ticks.map(({ label }) => label));
  const gutter = height >= 2 && widest + 1 <= area.width * 0.4 ? widest + 1 : 0;
  const rect = { x: gutter, y: 0, width: area.width - gutter, height };
  const x = xAxis(rect.width);

  if (gutter > 0) drawYLabels(area.sub({ ...rect, x: 0, width: widest }), y, theme);
  if (height < area.height) drawXAxis(area, rect, x, theme);
  return { area: area.sub(rect), x, y };
}

function drawYLabels(area: Area, axis: Axis, theme: Theme): void {
  let taken = -1;
  for (const { value, label } of axis.ticks) {
    const row = slotOf(axis, value, area.height);
    if (row === taken) continue;
    area.line(0, area.height - 1 - row, label, { align: 'right', style: theme.ink.muted });
    taken = row;
  }
}

function drawXAxis(area: Area, plot: Rect, axis: Axis, theme: Theme): void {
  const hasLine = area.height - plot.height > 1;
  if (hasLine) area.text(plot.x, plot.height, '─'.repeat(plot.width), theme.ink.border);
  let free = 0;
  for (const { value, label } of axis.ticks) {
    const column = plot.x + slotOf(axis, value, plot.width);
    const width = lineWidth(label);
    const start = clamp(column - Math.floor(width / 2), 0, area.width - width);
    if (hasLine) area.put(column, plot.height, TICK_MARK, theme.ink.border);
    if (start < free || width > area.width) continue;
    free = area.line(start, area.height - 1, label, { style: theme.ink.muted }) + 1;
  }
}

/** A line across the plot at a value, unless that is off the scale. */
export function drawLevel(
  area: Area,
  y: Scale,
  value: number,
  style: Style,
  isSolid = false,
): void {
  if (value < y.min || value > y.max) return;
  const dot = slotOf(y, value, area.height * DOTS_DOWN);
  const row = area.height - 1 - Math.floor(dot / DOTS_DOWN);
  area.text(0, row, levelGlyph(dot, isSolid).repeat(area.width), style);
}

/** A faint guide at each tick above the foot of the plot. */
export function drawGuides({ area, y }: Plot, theme: Theme): void {
  const style = guideStyle(theme);
  for (const { value } of y.ticks) if (value > y.min) drawLevel(area, y, value, style);
}

export function drawZeroLine(area: Area, y: Scale, theme: Theme): void {
  if (y.min < 0 && y.max > 0) drawLevel(area, y, 0, faded(theme.ink.muted, theme, 0.3), true);
}
