import { truncateLine, widestLine } from '../../screen/line.ts';
import { labelLine } from '../parts/data/points.ts';
import type { Memo } from '../parts/memo.ts';
import { bounded, finite, halfSpan, type Scale } from '../parts/plot/scale.ts';
import { DOTS_ACROSS } from '../parts/plot/surface.ts';
import { type Axis, horizontalTicks, type Tick } from '../parts/plot/ticks.ts';
import { timeTicks } from '../parts/plot/time-ticks.ts';
import type { ChartData } from './data.ts';
import { finestStep, xExtent } from './range.ts';

/** Bars stand apart once each x has this many columns. */
export const NARROWEST_BAND = 3;
const SHORTEST_LABEL = 8;

/** The stretch of x that one bar, or one label, has to itself. */
export function bandOf({ axis, traces }: ChartData, window: number | undefined): number {
  if (axis === 'label' || axis === 'index') return 1;
  const bars = traces.filter(({ kind }) => kind === 'bar');
  return finestStep(bars.length > 0 ? bars : traces) ?? (window === undefined ? 1 : window / 60);
}

/** Ends on a whole dot, so that a line keeps its shape as it moves left. */
function windowScale(newest: number, window: number, columns: number): Scale {
  const dot = window / Math.max(1, columns * DOTS_ACROSS);
  const max = (Math.floor(newest / dot) + 1) * dot;
  return { min: max - window, max };
}

/** Leaves half a band at each end, and gives every band the same whole number of columns. */
function bandScale(extent: Scale, band: number, columns: number): Scale {
  const padded = { min: finite(extent.min - band / 2), max: finite(extent.max + band / 2) };
  const bands = (halfSpan(padded) / band) * 2;
  const each = Math.floor(columns / bands + 1e-9);
  if (!(each >= NARROWEST_BAND && each <= columns)) return padded;
  const min = finite(padded.min - (Math.floor((columns - bands * each) / 2) * band) / each);
  return { min, max: finite(min + (columns * band) / each) };
}

/** Every label if they fit, cut a little if need be; else every second, third and so on. */
function namedTicks(labels: readonly unknown[], scale: Scale, columns: number): Tick[] {
  const each = columns / (scale.max - scale.min);
  const widest = Math.max(1, widestLine(labels.slice(0, 100).map(labelLine)));
  const stride = Math.ceil((Math.min(widest, SHORTEST_LABEL) + 1) / each - 1e-9);
  const room = Math.floor(stride * each + 1e-9) - 1;
  return Array.from({ length: Math.ceil(labels.length / stride) }, (_, index) => ({
    value: index * stride,
    label: truncateLine(labelLine(labels[index * stride]), room),
  }));
}

export function xAxis(
  data: ChartData,
  window: number | undefined,
  columns: number,
  memo: Memo<Tick[]>,
): Axis {
  const { axis, traces, labels } = data;
  const extent = xExtent(traces);
  const band = bandOf(data, window);
  const hasBars = traces.some(({ kind }) => kind === 'bar');
  if (window !== undefined) {
    const scale = windowScale(extent.max + (hasBars ? band / 2 : 0), window, columns);
    return { ticks: timeTicks(scale, columns), ...scale };
  }

  const isBanded = hasBars || axis === 'label' || extent.min === extent.max;
  const scale = bounded(isBanded ? bandScale(extent, band, columns) : extent, {});
  if (axis === 'label') return { ...scale, ticks: namedTicks(labels, scale, columns) };
  const leastStep = isBanded || axis === 'index' ? band * 0.9 : 0;
  const { min, max } = scale;
  const ticks = memo.get([axis, min, max, columns, leastStep], () =>
    (axis === 'time' ? timeTicks : horizontalTicks)(scale, columns, leastStep),
  );
  return { min, max, ticks };
}
