/** Draws series on a plot: bars in blocks, and over them areas, lines and points in dots. */

import type { Thresholds } from '../../expressions/resolved-options.ts';
import type { Style } from '../../screen/style.ts';
import type { Theme } from '../../theme/theme.ts';
import { firstIndexFrom, type Points } from '../parts/data/align-series.ts';
import { Memo } from '../parts/memo.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { drawColumn, type Shading } from '../parts/plot/block-bars.ts';
import { DOTS_DOWN, DotGrid, type Marker, type Pen } from '../parts/plot/dot-grid.ts';
import { ColumnExtents, spreadPoints, traceLine } from '../parts/plot/downsample.ts';
import { withPattern } from '../parts/plot/fill-patterns.ts';
import { cellIndex, halfSpan, interpolate, normalize } from '../parts/plot/scale.ts';
import { barGradientByValue, dimmed, faded, markStyle } from '../parts/shades.ts';
import type { Trace } from './data.ts';
import { drawSeriesNumbers, patternOf } from './series-numbers.ts';
import { plotOf } from './series-options.ts';
import { MIN_SPACED_BAND } from './x-axis.ts';

export interface MarksContext extends Plot {
  readonly theme: Theme;
  readonly marker: Marker;
  /** Gives a value's position on the y axis. `thresholds` are positions already. */
  readonly position: (value: number) => number;
  readonly thresholds?: Thresholds;
  /** The range of x that one bar occupies, and whether bars may have gaps between them. */
  readonly band: number;
  readonly isSpaced: boolean;
  /** The context for the series on the right axis. */
  readonly right?: MarksContext;
}

const RAW_FADE = 0.65;
/** From this many series on, their dots are kept between frames, so that a key need not wait for them. */
const MIN_CACHED_SERIES = 32;

// Drawing is synchronous, so every chart can use the same scratch space.
const scratchGrid = new DotGrid();
const dotColumns = new ColumnExtents();
const cellColumns = new ColumnExtents();

/** The dots of each chart of many series, by the points of its first. */
const cachedGrids = new WeakMap<Points, Memo<DotGrid>>();

/** Resets `columns` to the values of the bars of one series, the nth of `count` side by side. */
export function spreadBars(
  columns: ColumnExtents,
  { area, x, band, isSpaced }: MarksContext,
  points: Points,
  nth: number,
  count: number,
): void {
  columns.reset(area.width);
  const room = Math.floor((band / 2 / halfSpan(x)) * area.width + 1e-6);
  if (!(isSpaced && room >= MIN_SPACED_BAND && room > count)) {
    spreadPoints(columns, points, x, band);
    return;
  }
  const thickness = Math.max(1, Math.floor(Math.min(room * 0.75, area.width) / count));
  const offset = (nth - count / 2) * thickness;
  for (let index = firstIndexFrom(points, x.min); index < points.xs.length; index++) {
    const start = Math.round(normalize(x, points.xs[index] ?? 0) * area.width + offset + 1e-6);
    for (let column = start; column < Math.min(start + thickness, area.width); column++) {
      columns.add(column, points.ys[index] ?? Number.NaN);
    }
  }
}

/** The thresholds that recolour a series. They are positions, which a mirrored one never reaches. */
function levelsOf({ thresholds }: MarksContext, trace: Trace): Thresholds | undefined {
  return trace.isMirrored || trace.numbers?.hasThresholds === false ? undefined : thresholds;
}

function drawBars(context: MarksContext, traces: readonly Trace[]): void {
  const bars = traces.filter(({ kind, stack }) => kind === 'bar' && !stack);
  for (const [position, trace] of bars.entries()) {
    const { points, color } = trace;
    const { area, y, theme } = plotOf(context, trace);
    const pattern = patternOf(trace, traces, theme);
    spreadBars(cellColumns, context, points, position, bars.length);
    const glowing = barGradientByValue(color, levelsOf(context, trace), theme, area.height);
    const shading = (value: number): Shading => withPattern(glowing(value), pattern);
    for (let column = 0; column < area.width; column++) {
      const [low = 0, high = 0] = [cellColumns.low[column], cellColumns.high[column]];
      if (low > high) continue;
      if (low < 0 && low < high) drawColumn(area, column, y, low, shading(low));
      if (high >= 0 || low === high) drawColumn(area, column, y, high, shading(high));
    }
  }
}

function linePen(context: MarksContext, trace: Trace): Pen {
  const { area, y } = context;
  const { color } = trace;
  const thresholds = levelsOf(context, trace);
  const rows = new Array<Style>(area.height).fill({ fg: color });
  if (!thresholds) return { rows };
  const middleOf = (row: number): number => interpolate(y, (row + 0.5) / area.height);
  return { rows: rows.map((_, row) => markStyle(color, middleOf(row), thresholds)) };
}

/** The pen for the fill under an area, which fades towards the zero line. */
function fillPen({ area, y, theme }: MarksContext, line: Pen): Pen {
  const zero = cellIndex(y, 0, area.height);
  const reach = Math.max(1, zero, area.height - 1 - zero);
  const rows = line.rows.map((style, row) =>
    faded(style, theme, 0.62 - (0.42 * Math.abs(row - zero)) / reach, dimmed(style)),
  );
  return { rows, under: line };
}

/** Draws a series' line. With `to`, each column is also filled as far as that row of dots. */
function strokeLine(
  grid: DotGrid,
  { x, y }: MarksContext,
  { points }: Pick<Trace, 'points'>,
  to?: number,
): void {
  dotColumns.reset(grid.width);
  traceLine(dotColumns, points, x, y, grid.height);
  for (let column = 0; column < grid.width; column++) {
    const low = dotColumns.low[column] ?? 0;
    const high = dotColumns.high[column] ?? 0;
    if (low > high) continue;
    // To keep the line thin, set only the dots whose centres it passes, or else the nearest one.
    const nearest = Math.round((low + high) / 2);
    const from = Math.min(Math.floor(low + 0.999), nearest, to ?? nearest);
    grid.fillColumn(column, from, Math.max(Math.floor(high), nearest, to ?? nearest));
  }
}

/** Draws a point as four dots, since a single one is easy to miss. */
function strokeLargePoint(grid: DotGrid, column: number, row: number): void {
  const low = Math.min(row, row - (row % DOTS_DOWN) + DOTS_DOWN - 2);
  grid.fillColumn(column & ~1, low, low + 1);
  grid.fillColumn(column | 1, low, low + 1);
}

/** Draws every point of a scatter plot, and the isolated points of a line. */
function strokePoints(
  grid: DotGrid,
  { x, y, marker }: MarksContext,
  { points, kind }: Trace,
): void {
  const { xs, ys } = points;
  const { width, height } = grid;
  const first = firstIndexFrom(points, x.min);
  const isSparse = xs.length - first <= (width * height) / 40;
  const isGap = (index: number): boolean => Number.isNaN(ys[index] ?? Number.NaN);
  if (kind !== 'scatter' && xs.length - first > width) return;
  for (let index = first; index < xs.length; index++) {
    if (isGap(index) || (kind !== 'scatter' && !(isGap(index + 1) && isGap(index - 1)))) continue;
    const column = cellIndex(x, xs[index] ?? 0, width);
    const row = cellIndex(y, ys[index] ?? 0, height);
    if (isSparse && marker === 'braille') strokeLargePoint(grid, column, row);
    else grid.fillColumn(column, row, row);
  }
}

/** Resets `grid` to the dots of the areas, lines and points, and returns it. */
function strokeTraces(grid: DotGrid, context: MarksContext, traces: readonly Trace[]): DotGrid {
  const { area, theme } = context;
  grid.reset(area, context.marker);
  const dotted = traces
    .filter(({ isSolid }) => !isSolid)
    .map((trace) => ({ trace, pen: linePen(context, trace), own: plotOf(context, trace) }));
  // The tallest area goes at the back, so that it hides no other.
  const reach = ({ trace: { extent }, own }: (typeof dotted)[number]): number =>
    Math.max(extent.max, -extent.min) / halfSpan(own.y);
  const areas = dotted.filter(({ trace }) => trace.kind === 'area');
  for (const { trace, pen, own } of areas.sort((a, b) => reach(b) - reach(a))) {
    grid.setPen(fillPen(own, pen));
    strokeLine(grid, own, trace, cellIndex(own.y, 0, grid.height));
  }
  for (const { trace, pen, own } of dotted) {
    if (!trace.raw) continue;
    const rows = pen.rows.map((style) => faded(style, theme, RAW_FADE, dimmed(style)));
    grid.setPen({ rows, isFaint: true });
    strokeLine(grid, own, { points: trace.raw });
  }
  // The first series is drawn last, on top.
  for (const { trace, pen, own } of dotted.reverse()) {
    grid.setPen(pen);
    if (trace.kind !== 'scatter') strokeLine(grid, own, trace);
    strokePoints(grid, own, trace);
  }
  return grid;
}

function dotsOf(context: MarksContext, traces: readonly Trace[]): DotGrid {
  const key = traces[0]?.points;
  if (!key || traces.length < MIN_CACHED_SERIES) return strokeTraces(scratchGrid, context, traces);
  const { area, x, y, right, theme, marker, thresholds = [] } = context;
  const inputs = [
    [area.width, area.height, theme, marker, thresholds.length, traces.length],
    [x, y, right?.y].flatMap((axis) => [axis?.min, axis?.max]),
    thresholds.flatMap(({ from, style }) => [from, style]),
    traces.flatMap(({ points, raw, color, kind, numbers }) => [points, raw, color, kind, numbers]),
  ].flat();
  const memo = cachedGrids.get(key) ?? new Memo();
  cachedGrids.set(key, memo);
  return memo.get(inputs, (earlier = new DotGrid()) => strokeTraces(earlier, context, traces));
}

/** Draws all but stacked areas and bars, which `drawStacks` draws. */
export function drawMarks(context: MarksContext, traces: readonly Trace[]): void {
  drawBars(context, traces);
  dotsOf(context, traces).paint(context.area);
  drawSeriesNumbers(context, traces, context.theme);
}
