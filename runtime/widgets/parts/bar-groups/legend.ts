/** The legend above grouped bars, and the count of hidden bars below them. */

import type { Area } from '../../../screen/area.ts';
import { type Line, span } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import type { Theme } from '../../../theme/theme.ts';
import type { Context } from '../../widget.ts';
import { moreText } from '../counts.ts';
import { labelLine } from '../data/align-series.ts';
import { fillPattern } from '../plot/fill-patterns.ts';
import { legendRows } from '../plot/legend.ts';
import type { BarData, Groups } from './data.ts';

export function layoutLegend(
  data: BarData,
  groups: Groups,
  { options, theme, size }: Context<{ readonly legend: boolean }, unknown>,
): Line[] {
  const isNamed = data.series.some(({ label }) => label !== undefined);
  if (!options.legend || groups.size < 2 || !isNamed || size.height < 4) return [];
  const entryAt = (index: number) => ({
    color: groups.color(index),
    mark: fillPattern(index, theme),
    label: labelLine(data.series[index]?.label),
  });
  const room = { width: size.width, height: clamp(Math.floor(size.height / 6), 1, 4) };
  return legendRows(groups.size, entryAt, room, theme);
}

/** Draws the legend at the top right. */
export function drawLegend(area: Area, rows: readonly Line[]): void {
  for (const [y, row] of rows.entries()) area.line(0, y, row, { align: 'right' });
}

/** Draws the count of bars that do not fit, on the last row. */
export function drawHiddenCount(area: Area, count: number, theme: Theme): void {
  const more = span(moreText(count), theme.ink.muted);
  area.line(0, area.height - 1, [more], { align: 'right' });
}
