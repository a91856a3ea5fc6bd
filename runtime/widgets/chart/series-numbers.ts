/** Numbers each series, in the legend and along its points, for themes that cannot rely on colour. */

import type { Theme } from '../../theme/theme.ts';
import { firstIndexFrom } from '../parts/data/align-series.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { fillPattern } from '../parts/plot/fill-patterns.ts';
import { cellIndex, interpolate } from '../parts/plot/scale.ts';
import type { Trace } from './data.ts';
import { plotOf } from './series-options.ts';

/** A plot against the left axis, with the same one against the right axis if there is any. */
export interface ChartPlot extends Plot {
  readonly right?: ChartPlot;
}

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
  return trace?.isSolid ? patternOf(trace, traces, theme) : String(index + 1);
}

/** The fill pattern of a series that is drawn in blocks, in a theme that has patterns. */
export function patternOf(
  trace: Trace,
  traces: readonly Trace[],
  theme: Theme,
): string | undefined {
  if (!theme.isStark) return undefined;
  const alike = traces.filter(({ kind, isSolid }) => isSolid && kind === trace.kind);
  return fillPattern(alike.indexOf(trace), theme);
}

export function drawSeriesNumbers(plot: ChartPlot, traces: readonly Trace[], theme: Theme): void {
  for (const [index, { points, color, kind, isSolid }] of traces.entries()) {
    const number = legendMark(index, traces, theme);
    if (number === undefined || isSolid) continue;
    const { area, x, y } = plotOf(plot, traces[index]);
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
