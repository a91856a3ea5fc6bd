/** Lays out a chart: its time window, legend, axis labels and axes. */
import { isRgb } from '../../screen/color.ts';
import { type Line, lineWidth, truncateLine, widestLine } from '../../screen/line.ts';
import type { Rect, Size } from '../../screen/rect.ts';
import { toLine } from '../../screen/text.ts';
import { Memo } from '../parts/memo.ts';
import { type AxesLayout, layoutAxes } from '../parts/plot/axes.ts';
import type { Scale } from '../parts/plot/scale.ts';
import type { Axis, Tick } from '../parts/plot/ticks.ts';
import type { Context } from '../widget.ts';
import { type Cursor, truncateData, windowEnd } from './cursor.ts';
import type { ChartData, Options } from './data.ts';
import { chartLegend, type LegendWidths } from './legend.ts';
import {
  type ExtentState,
  extentsInView,
  type RangeState,
  updateWindow,
  updateYExtent,
} from './range.ts';
import { axisOptions } from './series-options.ts';
import { type Shape, traceShapes } from './transform.ts';
import { bandWidth, xAxis } from './x-axis.ts';
import { yAxis } from './y-axis.ts';

export interface LayoutState extends RangeState, LegendWidths {
  readonly yAxis: Memo<Axis>;
  readonly xTicks: Memo<Tick[]>;
  readonly shapes: Memo<Shape[]>;
  /** For a series that is drawn alone, so that isolating one does not discard the others' shapes. */
  readonly loneShape: Memo<Shape[]>;
  right?: ExtentState & { readonly yAxis: Memo<Axis> };
  cursor?: Cursor;
  /** Where the window ends, while the cursor holds it back from the newest point. */
  end?: number;
}

type LayoutContext = Context<Options, LayoutState>;

interface LegendRow {
  readonly x: number;
  readonly y: number;
  readonly line: Line;
}

interface Labels {
  readonly legend: readonly LegendRow[];
  readonly xLabel?: Line;
  readonly yLabel?: Line;
  /** The room that is left for the axes and the plot. */
  readonly body: Rect;
}

export interface ChartLayout extends Labels {
  readonly all: ChartData;
  /** The data up to the end of the window, as positions on the y axis and no longer as values. */
  readonly plotted: ChartData;
  /** The range of x that one bar occupies. */
  readonly band: number;
  readonly axes: AxesLayout;
}

const MIN_HEIGHT_FOR_LEGEND = 3;
const MIN_HEIGHT_FOR_X_LABEL = 8;

function layoutLabels(
  data: ChartData,
  inView: (index: number) => Scale | undefined,
  { width, height }: Size,
  hasLegend: boolean,
  context: LayoutContext,
): Labels {
  const { options } = context;
  if (height < MIN_HEIGHT_FOR_LEGEND) return { legend: [], body: { x: 0, y: 0, width, height } };
  const written = options['y-label'] === undefined ? [] : toLine(options['y-label']);
  const yLabel = truncateLine(written, width >> 1);
  const left = written.length > 0 ? lineWidth(yLabel) + 2 : 0;

  const rows = hasLegend ? chartLegend(data, inView, { width: width - left, height }, context) : [];
  const x = Math.max(left, width - widestLine(rows));
  const top = Math.max(rows.length, left > 0 ? 1 : 0);
  const hasXLabel = options['x-label'] !== undefined && height >= MIN_HEIGHT_FOR_X_LABEL;
  return {
    legend: rows.map((line, y) => ({ x, y, line })),
    xLabel: hasXLabel ? toLine(options['x-label']) : undefined,
    yLabel,
    body: { x: 0, y: top, width, height: height - top - Number(hasXLabel) },
  };
}

function windowOf(data: ChartData, { options, state, size }: LayoutContext): number | undefined {
  if (data.axis !== 'history' && data.axis !== 'time') return undefined;
  if (options.window) return Math.max(1, options.window);
  return data.axis === 'history' ? updateWindow(data.traces, size.width, state) : undefined;
}

/** What is drawn for each of the data's traces. */
export function shapesOf(data: ChartData, { options, state, theme }: LayoutContext): Shape[] {
  const { smooth, stack, scale, marker } = options;
  // Dim text is not faint enough in most terminals, so raw lines need colours that can be mixed.
  const canShowRaw = isRgb(theme.colors.background) && !theme.isStark && marker === 'braille';
  // A styled series gets new `numbers` whenever its style may have changed.
  const traces = data.traces.flatMap(({ points, kind, numbers }) => [points, kind, numbers]);
  const inputs = [smooth, stack, scale, options['join-gaps'], canShowRaw, traces.length, ...traces];
  const memo = data.traces.length === 1 ? state.loneShape : state.shapes;
  return memo.get(inputs, () => traceShapes(data, options, canShowRaw));
}

/** Returns the length of time in view, if it is limited, and moves `state.end` with the cursor. */
export function updateTimeWindow(data: ChartData, context: LayoutContext): number | undefined {
  const { state } = context;
  const window = windowOf(data, context);
  state.end = state.cursor && window ? windowEnd(data, window, state.cursor, state.end) : undefined;
  return window;
}

/** Returns a function that makes the left or right y axis for a number of rows. */
function sideAxis(
  data: ChartData,
  window: number | undefined,
  isRight: boolean,
  { options, state }: LayoutContext,
): (rows: number) => Axis {
  if (isRight) state.right ??= { yAxis: new Memo() };
  const side = (isRight && state.right) || state;
  const traces = data.traces.filter((trace) => Boolean(trace.isRight) === isRight);
  const [own, ownOptions] = [{ ...data, traces }, axisOptions(options, isRight)];
  const extent = updateYExtent(own, window, ownOptions, side);
  return (rows) => {
    const axis = yAxis(own, extent, ownOptions, rows, side.yAxis);
    return traces.length > 0 ? axis : { ...axis, ticks: [] };
  };
}

/**
 * Also updates the ranges and widths in the state, which keep a live chart from jumping about.
 * `room` is what a legend table leaves, if there is one.
 */
export function layoutChart(
  all: ChartData,
  window: number | undefined,
  room: Size | undefined,
  context: LayoutContext,
): ChartLayout {
  const { state, size } = context;
  const upToEnd = (data: ChartData): ChartData =>
    state.end === undefined ? data : truncateData(data, state.end);
  const shapes = shapesOf(all, context);
  const traces = all.traces.map((trace, index) => ({ ...trace, ...shapes[index] }));
  const [values, plotted] = [upToEnd(all), upToEnd({ ...all, traces })];

  const labels = layoutLabels(all, extentsInView(values, window), room ?? size, !room, context);
  const axes = layoutAxes(
    labels.body,
    sideAxis(plotted, window, false, context),
    (columns) => xAxis(values, window, columns, state.xTicks),
    traces.some(({ isRight }) => isRight) ? sideAxis(plotted, window, true, context) : undefined,
  );
  return { ...labels, all, plotted, band: bandWidth(values, window), axes };
}
