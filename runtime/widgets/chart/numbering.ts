/** Where colour may not tell series apart, each has its number in the legend and along its points. */

import type { Theme } from '../../theme/theme.ts';
import { firstFrom } from '../parts/data/points.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { fillOf } from '../parts/plot/patterns.ts';
import { slotOf, valueAt } from '../parts/plot/scale.ts';
import type { Trace } from './data.ts';

/** The columns from one of a series' numbers to the next. */
const PITCH = 14;

/** What stands for a series in the legend: its number, or the pattern of its bars. */
export function markOf(index: number, traces: readonly Trace[], theme: Theme): string | undefined {
  if (!theme.isStark || traces.length < 2) return undefined;
  if (traces[index]?.kind !== 'bar') return String(index + 1);
  return fillOf(traces.slice(0, index).filter(({ kind }) => kind === 'bar').length, theme);
}

export function drawNumbers({ area, x, y }: Plot, traces: readonly Trace[], theme: Theme): void {
  for (const [index, { points, color, kind }] of traces.entries()) {
    const number = markOf(index, traces, theme);
    if (number === undefined || kind === 'bar') continue;
    // Staggered, so that series which run together do not hide each other's.
    const first = (index * 3) % PITCH;
    for (let column = first; column < area.width; column += kind === 'scatter' ? 1 : PITCH) {
      const at = Math.min(firstFrom(points, valueAt(x, column / area.width)), points.xs.length - 1);
      const [across = Number.NaN, up = Number.NaN] = [points.xs[at], points.ys[at]];
      if (!(across >= x.min && across <= x.max) || Number.isNaN(up)) continue;
      const left = Math.min(slotOf(x, across, area.width), area.width - number.length);
      area.text(left, area.height - 1 - slotOf(y, up, area.height), number, { fg: color });
    }
  }
}
