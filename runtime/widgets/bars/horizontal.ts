import type { Area } from '../../screen/area.ts';
import { widestLine } from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { firstGroups, type Groups, type Shown } from '../parts/groups/data.ts';
import { baseline, drawRow } from '../parts/plot/blocks.ts';
import { zeroOnEdge } from '../parts/plot/scale.ts';
import { guideStyle } from '../parts/shades.ts';

const SHORTEST_BAR = 4;

/** The widest that the changes have been, so that the bars keep their length. */
export interface HeldWidth {
  changeWidth: number;
}

/** The rows that all the bars take. Groups need a row between them to be told apart. */
export function rowsNeeded({ count, size }: Groups): number {
  return size > 1 ? count * (size + 1) - 1 : count;
}

/** How many groups have room in so many rows. */
export function shownDown({ count, size }: Groups, height: number): Shown {
  return {
    count: Math.min(count, Math.max(1, Math.floor(height / size))),
    size: Math.min(size, height),
  };
}

/** Draws a row for each bar, between its label and its value. */
export function drawHorizontal(
  area: Area,
  groups: Groups,
  fitting: Shown,
  theme: Theme,
  held: HeldWidth,
): void {
  const { height } = area;
  const { count, size } = fitting;
  const shown = firstGroups(groups, fitting);
  const gap = count * (size + 1) - 1 <= height ? 1 : 0;

  const all = shown.flatMap(({ bars }) => bars);
  const valueWidth = Math.min(area.width, widestLine(all.map(({ text }) => text)));
  const needed = widestLine(all.map(({ change = [] }) => change));
  const wanted = all.some(({ change }) => change) ? Math.max(needed, held.changeWidth) : 0;
  // The changes give way before the labels and bars do.
  const changeRoom = area.width - valueWidth - SHORTEST_BAR * 2 - 3;
  held.changeWidth = [wanted, needed].find((each) => each <= changeRoom) ?? 0;
  const width = area.width - (held.changeWidth > 0 ? held.changeWidth + 1 : 0);
  const spare = Math.max(0, width - valueWidth - 1);
  const labelRoom = spare > SHORTEST_BAR * 2 ? Math.floor(spare * 0.45) : spare;
  const labelWidth = Math.min(labelRoom, widestLine(shown.map(({ label }) => label)));
  const x = labelWidth > 0 ? labelWidth + 1 : 0;
  const rows = count * (size + gap) - gap;
  const track = area.sub({ x, y: 0, width: spare - x, height: rows });
  const scale = zeroOnEdge(groups.scale, track.width);

  // A dotted line leads the eye from each bar to its value.
  const leader = '·'.repeat(track.width);
  const guide = guideStyle(theme);
  for (let y = 0; y < rows; y++) if (y % (size + gap) < size) track.text(0, y, leader, guide);
  if (scale.min < 0) {
    const zero = baseline(scale, track.width);
    for (let y = 0; y < rows; y++) track.text(zero, y, '▏', theme.ink.border);
  }
  for (const [group, { label, bars }] of shown.entries()) {
    const top = group * (size + gap);
    area.line(0, top, label, { width: labelWidth });
    for (const [member, { value, text, change, shading }] of bars.entries()) {
      const shade = shading(track.width);
      // Left open, the seam between rows sets each bar off from the next.
      drawRow(track, top + member, scale, value, (cell) => shade(cell, false));
      area.line(width - valueWidth, top + member, text, { width: valueWidth, align: 'right' });
      if (change && held.changeWidth > 0) area.line(width + 1, top + member, change);
    }
  }
}
