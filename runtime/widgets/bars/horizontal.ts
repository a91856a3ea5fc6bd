import type { Area } from '../../screen/area.ts';
import { widestLine } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import type { Groups, VisibleBars, VisibleCounts } from '../parts/bar-groups/data.ts';
import { labelWidthFor, MIN_BAR_LENGTH } from '../parts/bar-groups/label-width.ts';
import { baseline, drawRow } from '../parts/plot/block-bars.ts';
import { alignZero } from '../parts/plot/scale.ts';
import { guideStyle } from '../parts/shades.ts';

/** The widths of the two columns to the right of the bars. 0 leaves a column out. */
export interface ColumnWidths {
  readonly value: number;
  readonly change: number;
}

/** The height of all the bars. Groups of several bars have a blank row between them. */
export function rowsNeeded({ count, size }: Groups): number {
  return size > 1 ? count * (size + 1) - 1 : count;
}

/** How many groups, and bars in each, fit in `height` rows. */
export function fitHorizontal({ count, size }: Groups, height: number): VisibleCounts {
  return {
    count: Math.min(count, Math.max(1, Math.floor(height / size))),
    size: Math.min(size, height),
  };
}

/** The column of changes keeps its `previous` width if it can, so that the bars keep their length. */
export function columnWidths(
  { groups }: VisibleBars,
  width: number,
  previous: ColumnWidths,
): ColumnWidths {
  const all = groups.flatMap(({ bars }) => bars);
  const value = Math.min(width, widestLine(all.map(({ text }) => text)));
  const needed = widestLine(all.map(({ change = [] }) => change));
  const wanted = all.some(({ change }) => change) ? Math.max(needed, previous.change) : 0;
  // When room is short, the changes are dropped before the labels and bars shrink.
  const changeRoom = width - value - MIN_BAR_LENGTH * 2 - 3;
  return { value, change: [wanted, needed].find((each) => each <= changeRoom) ?? 0 };
}

/** Draws a row for each bar, between its label and its value. */
export function drawHorizontal(
  area: Area,
  visible: VisibleBars,
  { value: valueWidth, change: changeWidth }: ColumnWidths,
  theme: Theme,
): void {
  const { count, size, groups } = visible;
  const gap = count * (size + 1) - 1 <= area.height ? 1 : 0;
  const width = area.width - (changeWidth > 0 ? changeWidth + 1 : 0);
  const spare = Math.max(0, width - valueWidth - 1);
  const labels = groups.map(({ label }) => label);
  const labelWidth =
    spare > MIN_BAR_LENGTH * 2 ? labelWidthFor(labels, spare) : Math.min(spare, widestLine(labels));
  const x = labelWidth > 0 ? labelWidth + 1 : 0;
  const rows = count * (size + gap) - gap;
  const track = area.sub({ x, y: 0, width: spare - x, height: rows });
  const scale = alignZero(visible.scale, track.width);

  // A dotted line leads the eye from each bar to its value.
  const leader = '·'.repeat(track.width);
  const guide = guideStyle(theme);
  for (let y = 0; y < rows; y++) if (y % (size + gap) < size) track.text(0, y, leader, guide);
  if (scale.min < 0) {
    const zero = baseline(scale, track.width);
    for (let y = 0; y < rows; y++) track.text(zero, y, '▏', theme.ink.border);
  }
  for (const [group, { label, bars }] of groups.entries()) {
    const top = group * (size + gap);
    area.line(0, top, label, { width: labelWidth });
    for (const [member, { value, text, change, shading }] of bars.entries()) {
      const shade = shading(track.width);
      // No cell is styled as full, which leaves a seam between rows that separates the bars.
      drawRow(track, top + member, scale, value, (cell) => shade(cell, false));
      area.line(width - valueWidth, top + member, text, { width: valueWidth, align: 'right' });
      if (change && changeWidth > 0) area.line(width + 1, top + member, change);
    }
  }
}
