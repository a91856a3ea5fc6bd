import type { Area } from '../screen/area.ts';
import { isEmpty } from '../screen/rect.ts';
import type { Theme } from '../theme/theme.ts';
import { relocateCursor } from './chart/cursor.ts';
import { cursorAfterEvent } from './chart/cursor-events.ts';
import { describeCursor, drawCursorLine, drawReadout, selectedAt } from './chart/cursor-readout.ts';
import { type ChartData, chartData, type DataMemos, type Options } from './chart/data.ts';
import { describeChart } from './chart/describe.ts';
import { type ChartLayout, type LayoutState, layoutChart } from './chart/layout.ts';
import { drawMarks } from './chart/marks.ts';
import { INITIAL_WINDOW_MS } from './chart/range.ts';
import { drawStacks } from './chart/stack-marks.ts';
import { logWarning, positionOf } from './chart/transform.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { keyOf } from './parts/events.ts';
import { Memo } from './parts/memo.ts';
import {
  type AxesLayout,
  drawAxes,
  drawGridLines,
  drawHorizontalRule,
  drawZeroLine,
} from './parts/plot/axes.ts';
import { isEmptyExtent } from './parts/plot/scale.ts';
import { faded } from './parts/shades.ts';
import type { Context, Widget } from './widget.ts';

interface State extends LayoutState {
  readonly cache: DataMemos;
  readonly selected: Memo<unknown>;
  /** Undefined if there is no data or no room. */
  layout?: ChartLayout;
  /** The axes of the last plot that had data, for turning a click into an x. */
  axes?: AxesLayout;
}

type ChartContext = Context<Options, State>;

function dataOf({ options, state, theme, decimal }: ChartContext): ChartData {
  return chartData(options, state.cache, theme, decimal);
}

/** Moves the cursor to its point in the current data, and returns that data. */
function syncCursor(context: ChartContext): ChartData {
  const { state } = context;
  const data = dataOf(context);
  state.cursor &&= relocateCursor(data, state.cursor);
  return data;
}

function drawLabels(area: Area, { legend, xLabel, yLabel }: ChartLayout, theme: Theme): void {
  const style = theme.ink.muted;
  if (yLabel) area.line(0, 0, yLabel, { style });
  for (const { x, y, line } of legend) area.line(x, y, line);
  if (xLabel) area.line(0, area.height - 1, xLabel, { align: 'center', style });
}

export const chart: Widget<Options, State> = {
  state: () => ({
    cache: { inputs: [], placed: new Memo(), colorSlots: new Map() },
    shapes: new Memo(),
    yAxis: new Memo(),
    xTicks: new Memo(),
    selected: new Memo(),
    window: INITIAL_WINDOW_MS,
    valueWidths: [],
    detailWidths: [],
  }),

  update(context) {
    const { state, size } = context;
    const data = isEmpty(size) ? undefined : syncCursor(context);
    const hasPoints = data?.traces.some(({ extent }) => !isEmptyExtent(extent));
    state.layout = data && hasPoints ? layoutChart(data, context) : undefined;
    state.axes = state.layout?.axes ?? state.axes;
  },

  draw(area, context) {
    const { options, state, theme } = context;
    if (!state.layout) return drawEmpty(area, theme);
    const { plotted, band, body, axes } = state.layout;
    const { traces } = plotted;
    drawLabels(area, state.layout, theme);
    const plot = drawAxes(area.sub(body), axes, theme);

    // A scatter plot has no grid lines, as their dots would look like data.
    if (plot.area.height > 3 && traces.every(({ kind }) => kind !== 'scatter'))
      drawGridLines(plot, theme);
    drawZeroLine(plot.area, plot.y, theme);
    const position = positionOf(options);
    // Thresholds are values, which an axis of shares has no place for.
    const levels =
      options.stack === 'percent'
        ? undefined
        : options.thresholds?.map((each) => ({ ...each, from: position(each.from) }));
    for (const { from, style } of levels ?? []) {
      if (from > plot.y.min) drawHorizontalRule(plot.area, plot.y, from, faded(style, theme, 0.4));
    }
    // Several series are told apart by colour, so thresholds recolour only a single one.
    const thresholds = traces.length === 1 ? levels : undefined;
    const isSpaced = plotted.axis !== 'history';
    const marks = { theme, position, thresholds, band, isSpaced, marker: options.marker, ...plot };
    drawStacks(marks, traces);
    if (state.cursor) drawCursorLine(plot, state.cursor, context);
    drawMarks(marks, traces);
    if (state.cursor) drawReadout(area, plot, state.layout, state.cursor, context);
  },

  warning: ({ options, state: { layout } }) => layout && logWarning(layout.all, options),

  yieldsFocus: true,

  handle(event, context) {
    const { state } = context;
    if (keyOf(event) === 'escape' && state.cursor) {
      state.cursor = undefined;
      return true;
    }
    const moved = cursorAfterEvent(event, syncCursor(context), state.cursor, state.axes);
    state.cursor = moved ?? state.cursor;
    return moved !== undefined;
  },

  hints: ({ state }) => [
    { keys: '←→', label: 'cursor' },
    ...(state.cursor ? [{ keys: 'esc', label: 'clear' }] : []),
  ],

  outputs(context) {
    const { state } = context;
    const data = state.cursor && syncCursor(context);
    const selected = data && state.cursor ? selectedAt(data, state.cursor) : null;
    // Returning the same object for the same point saves bindings from being evaluated again.
    return { selected: state.selected.get([JSON.stringify(selected)], () => selected) };
  },

  describe(context) {
    const data = dataOf(context);
    const { cursor } = context.state;
    return {
      ...describeChart(data, context.options),
      selection: cursor && describeCursor(data, cursor, context),
    };
  },
};
