import { DataError } from '../formats/data-error.ts';
import type { InputEvent } from '../screen/events.ts';
import { isEmpty, type Size } from '../screen/rect.ts';
import { relocateCursor } from './chart/cursor.ts';
import { cursorAfterEvent } from './chart/cursor-events.ts';
import { describeCursor, selectedAt } from './chart/cursor-readout.ts';
import {
  type ChartData,
  chartData,
  type DataMemos,
  type Options,
  type Restyle,
} from './chart/data.ts';
import { describeChart } from './chart/describe.ts';
import { drawChart } from './chart/draw.ts';
import {
  type ChartLayout,
  type LayoutState,
  layoutChart,
  updateTimeWindow,
} from './chart/layout.ts';
import type { LegendTable } from './chart/legend-table/legend-table.ts';
import { INITIAL_WINDOW_MS } from './chart/range.ts';
import { hasLegendTable, hasStyles } from './chart/series-options.ts';
import { logWarning } from './chart/transform.ts';
import { joinPhrases } from './parts/describe.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { keyOf } from './parts/events.ts';
import { Memo } from './parts/memo.ts';
import type { AxesLayout } from './parts/plot/axes.ts';
import { isEmptyExtent } from './parts/plot/scale.ts';
import type { Context, Widget } from './widget.ts';

interface State extends LayoutState {
  readonly cache: DataMemos;
  readonly selected: Memo<unknown>;
  /** Undefined if there is no data or no room. */
  layout?: ChartLayout;
  /** The axes of the last plot that had data, for turning a click into an x. */
  axes?: AxesLayout;
  table?: LegendTable;
  /** The room that the legend table leaves, if one is shown. */
  room?: Size;
  /** Whether code that the options need is still being imported. */
  isLoading?: boolean;
}

type ChartContext = Context<Options, State>;

/** Imports a module on first use. Undefined until it has loaded. */
function imported<Module>(
  context: ChartContext,
  name: string,
  load: () => Promise<Module>,
): Module | undefined {
  const { value, error } = context.awaited(name, [], load);
  if (error !== undefined) throw new DataError(error);
  return value;
}

function restyleOf(context: ChartContext): Restyle | undefined {
  if (!hasStyles(context.options)) return undefined;
  return imported(context, 'overrides', () => import('./chart/overrides.ts'))?.restyle;
}

/** Every series, hidden or not. */
function allData(context: ChartContext): ChartData {
  const { options, state, theme, decimal } = context;
  return chartData(options, state.cache, theme, decimal, restyleOf(context));
}

/** The series that are drawn. */
function drawnData(all: ChartData, { table }: State): ChartData {
  const isolated = table?.isolate(all);
  if (isolated || !all.traces[0]?.numbers) return isolated ?? all;
  return { ...all, traces: all.traces.filter(({ isHidden }) => !isHidden) };
}

/** Moves the cursor to its point in the series that are drawn, and returns those. */
function syncCursor(context: ChartContext, all = allData(context)): ChartData {
  const { state } = context;
  const data = drawnData(all, state);
  state.cursor &&= relocateCursor(data, state.cursor);
  return data;
}

function legendTableOf(context: ChartContext): LegendTable | undefined {
  if (!hasLegendTable(context.options)) return undefined;
  const loaded = imported(context, 'legend', () => import('./chart/legend-table/legend-table.ts'));
  return context.state.table ?? (loaded && new loaded.LegendTable());
}

/** Gives an event to the legend table. The axes fit a new choice of series at once. */
function handleInTable(event: InputEvent, state: State): boolean {
  const before = state.table?.isolated;
  if (!state.table?.handle(event)) return false;
  if (state.table.isolated !== before) state.extent = state.right = undefined;
  return true;
}

function hasPoints({ traces }: ChartData): boolean {
  return traces.some(({ extent }) => !isEmptyExtent(extent));
}

export const chart: Widget<Options, State> = {
  state: () => ({
    cache: { inputs: [], placed: new Memo(), styled: new Memo(), colorSlots: new Map() },
    shapes: new Memo(),
    loneShape: new Memo(),
    yAxis: new Memo(),
    xTicks: new Memo(),
    selected: new Memo(),
    window: INITIAL_WINDOW_MS,
    valueWidths: [],
    detailWidths: [],
  }),

  update(context) {
    const { options, state, size } = context;
    state.layout = state.room = undefined;
    state.table = legendTableOf(context);
    state.isLoading =
      (hasStyles(options) && !restyleOf(context)) || (hasLegendTable(options) && !state.table);
    if (isEmpty(size)) return;
    const all = allData(context);
    const data = syncCursor(context, all);
    if (state.isLoading) return;
    const isDrawn = hasPoints(data);
    const window = isDrawn ? updateTimeWindow(data, context) : undefined;
    state.room = state.table?.update(all, data, window, context);
    if (isDrawn) state.layout = layoutChart(data, window, state.room, context);
    state.axes = state.layout?.axes ?? state.axes;
  },

  draw(area, context) {
    const { state, theme } = context;
    if (state.isLoading) return;
    const rest = state.room ? area.sub({ x: 0, y: 0, ...state.room }) : area;
    if (state.layout) drawChart(rest, state.layout, context);
    else drawEmpty(rest, theme);
    state.table?.draw(area, context);
  },

  warning: ({ options, state: { layout } }) => layout && logWarning(layout.all, options),

  yieldsFocus: true,

  handle(event, context) {
    const { state } = context;
    if (keyOf(event) === 'escape' && state.cursor) {
      state.cursor = undefined;
      return true;
    }
    if (handleInTable(event, state)) return true;
    const moved = cursorAfterEvent(event, syncCursor(context), state.cursor, state.axes);
    state.cursor = moved ?? state.cursor;
    return moved !== undefined;
  },

  hints: ({ state }) => [
    { keys: '←→', label: 'cursor' },
    ...(state.cursor ? [{ keys: 'esc', label: 'clear' }] : []),
    ...(state.table?.hints() ?? []),
  ],

  outputs(context) {
    const { state } = context;
    const data = state.cursor && syncCursor(context);
    const selected = data && state.cursor ? selectedAt(data, state.cursor) : null;
    // Returning the same object for the same point saves bindings from being evaluated again.
    return { selected: state.selected.get([JSON.stringify(selected)], () => selected) };
  },

  describe(context) {
    const { cursor, table } = context.state;
    const data = drawnData(allData(context), context.state);
    const legend = table?.describe();
    const { label, value, lines } = describeChart(data, context.options);
    const selection = joinPhrases(
      legend?.selection,
      cursor && describeCursor(data, cursor, context),
    );
    return {
      label,
      value: joinPhrases(value, legend?.state),
      lines: legend?.lines ?? lines,
      selection: selection || undefined,
    };
  },
};
