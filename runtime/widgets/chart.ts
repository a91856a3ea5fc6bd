import type { Area } from '../screen/area.ts';
import { type Line, widestLine } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { toLine } from '../screen/text.ts';
import { type Cursor, followed, upTo, viewEnd } from './chart/cursor.ts';
import { type ChartData, chartData, type DataMemos, type Options } from './chart/data.ts';
import { chartLegend, type LegendWidths } from './chart/legend.ts';
import { drawMarks } from './chart/marks.ts';
import { extentsInView, FIRST_WINDOW, type Held, steadyWindow, yExtent } from './chart/range.ts';
import { cursorWords, drawCursorLine, drawReadout, selectedAt } from './chart/readout.ts';
import { type Across, steered } from './chart/steering.ts';
import { describeChart } from './chart/words.ts';
import { bandOf, xAxis } from './chart/x-axis.ts';
import { formatFor } from './parts/data/readings.ts';
import { drawEmpty } from './parts/empty.ts';
import { keyOf } from './parts/events.ts';
import { Memo } from './parts/memo.ts';
import { drawAxes, drawGuides, drawLevel, drawZeroLine } from './parts/plot/axes.ts';
import { bounded, holdsNothing, type Scale, zeroOnEdge } from './parts/plot/scale.ts';
import { type Axis, type Tick, verticalAxis } from './parts/plot/ticks.ts';
import { faded } from './parts/shades.ts';
import type { Context, Widget } from './widget.ts';

interface State extends DataMemos, Held, LegendWidths {
  readonly yAxis: Memo<Axis>;
  readonly xTicks: Memo<Tick[]>;
  readonly selected: Memo<unknown>;
  cursor?: Cursor;
  across?: Across;
  /** Where the window ends, while the cursor holds it back from the newest point. */
  end?: number;
}

type ChartContext = Context<Options, State>;

/** The least heights at which there is room for a legend, and for a label under the x axis. */
const LEGEND_FROM = 3;
const X_LABEL_FROM = 8;

/** Draws the legend and the labels of the axes, and gives the room that is left. */
function drawWords(
  area: Area,
  data: ChartData,
  inView: (index: number) => Scale | undefined,
  context: ChartContext,
): Area {
  const { options, theme } = context;
  const { width, height } = area;
  if (height < LEGEND_FROM) return area;
  const style = theme.ink.muted;
  const yLabel: Line = options['y-label'] === undefined ? [] : toLine(options['y-label']);
  const left = yLabel.length > 0 ? area.line(0, 0, yLabel, { width: width >> 1, style }) + 2 : 0;

  const rows = chartLegend(data, inView, { width: width - left, height }, context);
  const x = Math.max(left, width - widestLine(rows));
  for (const [y, row] of rows.entries()) area.line(x, y, row);

  const top = Math.max(rows.length, left > 0 ? 1 : 0);
  const bottom = options['x-label'] !== undefined && height >= X_LABEL_FROM ? 1 : 0;
  if (bottom) area.line(0, height - 1, toLine(options['x-label']), { align: 'center', style });
  return area.sub({ x: 0, y: top, width, height: height - top - bottom });
}

function windowOf(data: ChartData, { options, state, size }: ChartContext): number | undefined {
  if (data.axis !== 'history' && data.axis !== 'time') return undefined;
  if (options.window) return Math.max(1, options.window);
  return data.axis === 'history' ? steadyWindow(data.traces, size.width, state) : undefined;
}

/** Reads the data, and brings the cursor up to date with it. */
function look({ options, state, theme, decimal }: ChartContext): ChartData {
  const data = chartData(options, state, theme, decimal);
  state.cursor &&= followed(data, state.cursor);
  return data;
}

/** The data as far as the plot goes. */
function plotted(data: ChartData, window: number | undefined, state: State): ChartData {
  state.end = state.cursor && window ? viewEnd(data, window, state.cursor, state.end) : undefined;
  return state.end === undefined ? data : upTo(data, state.end);
}

export const chart: Widget<Options, State> = {
  state: () => ({
    inputs: [],
    placed: new Memo(),
    yAxis: new Memo(),
    xTicks: new Memo(),
    selected: new Memo(),
    window: FIRST_WINDOW,
    valueWidths: [],
    detailWidths: [],
  }),

  draw(area, context) {
    const { options, state, theme } = context;
    if (isEmpty(area)) return;
    const all = look(context);
    if (all.traces.every(({ extent }) => holdsNothing(extent))) return drawEmpty(area, theme);

    const window = windowOf(all, context);
    const data = plotted(all, window, state);
    const { traces } = data;
    const scale = bounded(yExtent(data, window, state), options);
    const format = formatFor(options, data.unit);
    const hasBars = traces.some(({ kind }) => kind === 'bar');
    const yAxis = (rows: number): Axis => {
      const { min, max } = options;
      const inputs = [scale.min, scale.max, min, max, rows, format.unit, format.format];
      const axis = state.yAxis.get(inputs, () => verticalAxis(scale, options, rows, format));
      return hasBars ? { ...axis, ...zeroOnEdge(axis, rows) } : axis;
    };
    const body = drawWords(area, all, extentsInView(data, window), context);
    const plot = drawAxes(body, theme, yAxis, (columns) =>
      xAxis(data, window, columns, state.xTicks),
    );
    const { width } = plot.area;
    state.across = { min: plot.x.min, max: plot.x.max, left: area.width - width, width };

    // Among scattered points, the dots of a guide would pass for data.
    if (plot.area.height > 3 && traces.every(({ kind }) => kind !== 'scatter'))
      drawGuides(plot, theme);
    drawZeroLine(plot.area, plot.y, theme);
    for (const { from, style } of options.thresholds ?? []) {
      if (from > plot.y.min) drawLevel(plot.area, plot.y, from, faded(style, theme, 0.4));
    }
    if (state.cursor) drawCursorLine(plot, state.cursor, context);
    // Several series are told apart by colour, so thresholds must leave theirs alone.
    const thresholds = traces.length === 1 ? options.thresholds : undefined;
    const band = bandOf(data, window);
    const isSpaced = data.axis !== 'history';
    drawMarks({ theme, thresholds, band, isSpaced, marker: options.marker, ...plot }, traces);
    if (state.cursor) drawReadout(area, plot, all, state.cursor, context);
  },

  yieldsFocus: true,

  handle(event, context) {
    const { state } = context;
    if (keyOf(event) === 'escape' && state.cursor) {
      state.cursor = undefined;
      return true;
    }
    const moved = steered(event, look(context), state.cursor, state.across);
    state.cursor = moved ?? state.cursor;
    return moved !== undefined;
  },

  hints: ({ state }) => [
    { keys: '←→', label: 'cursor' },
    ...(state.cursor ? [{ keys: 'esc', label: 'clear' }] : []),
  ],

  outputs(context) {
    const { state } = context;
    const data = state.cursor && look(context);
    const selected = data && state.cursor ? selectedAt(data, state.cursor) : null;
    // The same point stays the same object, so that what binds it is left alone.
    return { selected: state.selected.get([JSON.stringify(selected)], () => selected) };
  },

  describe(context) {
    const data = look(context);
    const { cursor } = context.state;
    return {
      ...describeChart(data, context.options),
      selection: cursor && cursorWords(data, cursor, context),
    };
  },
};
