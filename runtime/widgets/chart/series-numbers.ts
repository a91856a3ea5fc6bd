/** Numbers each series, in the legend and along its points, for themes that cannot rely on colour. */

import type { Theme } from '../../theme/theme.ts';
import { firstIndexFrom } from '../parts/data/align-series.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { fillPattern } from '../parts/plot/fill-patterns.ts';
import { cellIndex, interpolate } from '../parts/plot/scale.ts';
import type { Trace } from './data.ts';

/** The columns between two copies of a series' number. */
const NUMBER_SPACING = 14;

/** A series' mark in the legend: its number, or the fill pattern of its blocks. */
export function legendMark(
  index: number,
  traces: readonly Trace[],
  theme: Theme,
): string | undefined {
  if (!theme.isStark || traces.length < 2) return undefined;
  const trace = traces[index];
  if (!trace?.isSolid) return String(index + 1);
  return fillPattern(
    traces.slice(0, index).filter(({ kind }) => kind === trace.kind).length,
    theme,
  );
}

export function drawSeriesNumbers(
  { area, x, y }: Plot,
  traces: readonly Trace[],
  theme: Theme,
): void {
  for (const [index, { points, color, kind, isSolid }] of traces.entries()) {
    const number = legendMark(index, traces, theme);
    if (number === undefined || isSolid) continue;
    // The numbers are staggered, so that those of overlapping series do not hide each other.
    const first = (index * 3) % NUMBER_SPACING;
    for (
      let column = first;
      column < area.width;
      column += kind === 'scatter' ? 1 : NUMBER_SPACING
    ) {
      const at = Math.min(
        firstIndexFrom(points, interpolate(x, column / area.width)),
        points.xs.length - 1,
      );
      const [across = Number.NaN, up = Number.NaN] = [points.xs[at], points.ys[at]];
      if (!(across >= x.min && across <= x.max) || Number.isNaN(up)) continue;
      const left = Math.min(cellIndex(x, across, area.width), area.width - number.length);
      area.text(left, area.height - 1 - cellIndex(y, up, area.height), number, { fg: color });
    }
  }
}
