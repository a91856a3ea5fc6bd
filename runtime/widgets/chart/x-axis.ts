import { truncateLine, widestLine } from '../../screen/line.ts';
import { labelLine } from '../parts/data/align-series.ts';
import type { Memo } from '../parts/memo.ts';
import { DOTS_ACROSS } from '../parts/plot/dot-grid.ts';
import { applyBounds, clampFinite, halfSpan, type Scale } from '../parts/plot/scale.ts';
import { type Axis, horizontalTicks, type Tick } from '../parts/plot/ticks.ts';
import { timeTicks } from '../parts/plot/time-ticks.ts';
import type { ChartData } from './data.ts';
import { smallestStep, xExtent } from './range.ts';

/** Bars get gaps between them once each x has this many columns. */
export const MIN_SPACED_BAND = 3;
const MIN_LABEL_WIDTH = 8;

/** The range of x that one bar, or one label, occupies. */
export function bandWidth({ axis, traces }: ChartData, window: number | undefined): number {
  if (axis === 'label' || axis === 'index') return 1;
  const bars = traces.filter(({ kind }) => kind === 'bar');
  return smallestStep(bars.length > 0 ? bars : traces) ?? (window === undefined ? 1 : window / 60);
}

/** The scale of a time window. It ends on a whole dot, so a line keeps its shape as it scrolls. */
function windowScale(newest: number, window: number, columns: number): Scale {
  const dot = window / Math.max(1, columns * DOTS_ACROSS);
  const max = (Math.floor(newest / dot) + 1) * dot;
  return { min: max - window, max };
}

/** Leaves half a band at each end, and gives every band the same whole number of columns. */
function bandScale(extent: Scale, band: number, columns: number): Scale {
  const padded = {
    min: clampFinite(extent.min - band / 2),
    max: clampFinite(extent.max + band / 2),
  };
  const bands = (halfSpan(padded) / band) * 2;
  const each = Math.floor(columns / bands + 1e-9);
  if (!(each >= MIN_SPACED_BAND && each <= columns)) return padded;
  const min = clampFinite(padded.min - (Math.floor((columns - bands * each) / 2) * band) / each);
  return { min, max: clampFinite(min + (columns * band) / each) };
}

/** A tick for every label, truncated a little if need be; or else for every second, third and so on. */
function categoryTicks(labels: readonly unknown[], scale: Scale, columns: number): Tick[] {
  const each = columns / (scale.max - scale.min);
  const widest = Math.max(1, widestLine(labels.slice(0, 100).map(labelLine)));
  const stride = Math.ceil((Math.min(widest, MIN_LABEL_WIDTH) + 1) / each - 1e-9);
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
  const band = bandWidth(data, window);
  const hasBars = traces.some(({ kind }) => kind === 'bar');
  if (window !== undefined) {
    const scale = windowScale(extent.max + (hasBars ? band / 2 : 0), window, columns);
    return { ticks: timeTicks(scale, columns), ...scale };
  }

  const isBanded = hasBars || axis === 'label' || extent.min === extent.max;
  const scale = applyBounds(isBanded ? bandScale(extent, band, columns) : extent, {});
  if (axis === 'label') return { ...scale, ticks: categoryTicks(labels, scale, columns) };
  const minStep = isBanded || axis === 'index' ? band * 0.9 : 0;
  const { min, max } = scale;
  const ticks = memo.get([axis, min, max, columns, minStep], () =>
    (axis === 'time' ? timeTicks : horizontalTicks)(scale, columns, minStep),
  );
  return { min, max, ticks };
}
