/** Lays out and draws a plot's axes, tick labels and grid lines. */

import type { Area } from '../../../screen/area.ts';
import { lineWidth, widestLine } from '../../../screen/line.ts';
import { clamp, type Rect, type Size } from '../../../screen/rect.ts';
import type { Style } from '../../../screen/style.ts';
import type { Theme } from '../../../theme/theme.ts';
import { faded, guideStyle } from '../shades.ts';
import { DOTS_DOWN, ruleGlyph } from './dot-grid.ts';
import { cellIndex, type Scale } from './scale.ts';
import type { Axis } from './ticks.ts';

/** The area inside the axes, and the scales that map values onto it. */
export interface Plot {
  readonly area: Area;
  readonly x: Axis;
  readonly y: Axis;
}

export interface AxesLayout extends Pick<Plot, 'x' | 'y'> {
  /** The plot's bounds. The y labels are to its left, unless it starts at column 0. */
  readonly rect: Rect;
  /** A second y axis, whose labels are to the right of the plot if there is room. */
  readonly right?: Axis;
}

const TICK_MARK = 0x252c;

/** The rows under a plot: none, one of labels, or a line and labels. */
function xAxisHeight(height: number): number {
  if (height >= 9) return 2;
  return height >= 4 ? 1 : 0;
}

/** The columns for a y axis' labels, or none if they would take too much of `width`. */
function gutterWidth({ ticks }: Axis, height: number, width: number): number {
  const needed = widestLine(ticks.map(({ label }) => label)) + 1;
  return height >= 2 && needed <= width * 0.4 ? needed : 0;
}

/** Divides `size` between a plot and its labels. Each callback is given the length of its axis. */
export function layoutAxes(
  size: Size,
  yAxis: (rows: number) => Axis,
  xAxis: (columns: number) => Axis,
  rightAxis?: (rows: number) => Axis,
): AxesLayout {
  const height = size.height - xAxisHeight(size.height);
  const y = yAxis(height);
  const right = rightAxis?.(height);
  const gutter = gutterWidth(y, height, size.width);
  const width = size.width - gutter - (right ? gutterWidth(right, height, size.width - gutter) : 0);
  return { rect: { x: gutter, y: 0, width, height }, x: xAxis(width), y, right };
}

/** Draws the axes that there is room for, and returns the plot inside them. */
export function drawAxes(area: Area, { rect, x, y, right }: AxesLayout, theme: Theme): Plot {
  if (rect.x > 0) drawYLabels(area.sub({ ...rect, x: 0, width: rect.x - 1 }), y, theme);
  if (right) {
    const start = rect.x + rect.width + 1;
    const width = Math.max(0, area.width - start);
    drawYLabels(area.sub({ ...rect, x: start, width }), right, theme, 'left');
  }
  if (rect.height < area.height) drawXAxis(area, rect, x, theme);
  return { area: area.sub(rect), x, y };
}

function drawYLabels(
  area: Area,
  axis: Axis,
  theme: Theme,
  align: 'left' | 'right' = 'right',
): void {
  let taken = -1;
  for (const { value, label } of axis.ticks) {
    const row = cellIndex(axis, value, area.height);
    if (row === taken) continue;
    area.line(0, area.height - 1 - row, label, { align, style: theme.ink.muted });
    taken = row;
  }
}

function drawXAxis(area: Area, plot: Rect, axis: Axis, theme: Theme): void {
  const hasLine = area.height - plot.height > 1;
  if (hasLine) area.text(plot.x, plot.height, '─'.repeat(plot.width), theme.ink.border);
  let free = 0;
  for (const { value, label } of axis.ticks) {
    const column = plot.x + cellIndex(axis, value, plot.width);
    const width = lineWidth(label);
    const start = clamp(column - Math.floor(width / 2), 0, area.width - width);
    if (hasLine) area.put(column, plot.height, TICK_MARK, theme.ink.border);
    if (start < free || width > area.width) continue;
    free = area.line(start, area.height - 1, label, { style: theme.ink.muted }) + 1;
  }
}

/** Draws a line across the plot at a value, unless that is off the scale. */
export function drawHorizontalRule(
  area: Area,
  y: Scale,
  value: number,
  style: Style,
  isSolid = false,
): void {
  if (value < y.min || value > y.max) return;
  const dot = cellIndex(y, value, area.height * DOTS_DOWN);
  const row = area.height - 1 - Math.floor(dot / DOTS_DOWN);
  area.text(0, row, ruleGlyph(dot, isSolid).repeat(area.width), style);
}

/** Draws a faint line at each y tick above the bottom of the plot. */
export function drawGridLines({ area, y }: Plot, theme: Theme): void {
  const style = guideStyle(theme);
  for (const { value } of y.ticks) if (value > y.min) drawHorizontalRule(area, y, value, style);
}

export function drawZeroLine(area: Area, y: Scale, theme: Theme): void {
  if (y.min < 0 && y.max > 0)
    drawHorizontalRule(area, y, 0, faded(theme.ink.muted, theme, 0.3), true);
}
