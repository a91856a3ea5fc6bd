import { type Line, lineWidth, span, truncateLine, widestLine } from '../../screen/line.ts';
import { clamp, type Size } from '../../screen/rect.ts';
import { labelLine } from '../parts/data/align-series.ts';
import { headline, missingValueLine, numberLine } from '../parts/number-format.ts';
import { type LegendEntry, legendRows } from '../parts/plot/legend.ts';
import { isEmptyExtent, NO_EXTENT, type Scale } from '../parts/plot/scale.ts';
import { padded, spaces } from '../parts/styled-lines.ts';
import { lastChangeLine } from '../parts/value-change.ts';
import type { Context } from '../widget.ts';
import type { ChartData, Options, Trace } from './data.ts';
import { legendMark } from './series-numbers.ts';
import { formatOf, thresholdsOf } from './series-options.ts';

/**
 * The greatest widths so far of each value and each column of details, so that entries do not
 * shift.
 */
export interface LegendWidths {
  readonly valueWidths: number[];
  detailWidths: readonly number[];
}

type LegendContext = Context<Options, LegendWidths>;

const MAX_LABEL_WIDTH = 24;
const ENTRY_GAP = 4;

/** Whether a series' last point is its latest, which is so only if x is a time or a sequence. */
export function hasLatest({ axis }: ChartData, trace: Trace | undefined): boolean {
  return axis === 'index' ? trace?.kind !== 'scatter' : axis !== 'label' && axis !== 'number';
}

function latestLine(data: ChartData, trace: Trace | undefined, context: LegendContext): Line {
  const { options, theme } = context;
  const newest = trace?.points.ys.at(-1) ?? Number.NaN;
  if (Number.isNaN(newest)) return missingValueLine(theme);
  const line = numberLine(newest, formatOf(data, trace, options));
  return headline(line, newest, thresholdsOf(trace, options));
}

function plainEntry(data: ChartData, index: number, context: LegendContext): LegendEntry {
  const { state, theme } = context;
  const trace = data.traces[index];
  const { color = theme.colors.primary, label } = trace ?? {};
  const entry = {
    color,
    mark: legendMark(index, data.traces, theme),
    label: label === undefined ? [] : labelLine(label),
  };
  if (!hasLatest(data, trace)) return entry;
  const value = latestLine(data, trace, context);
  const width = Math.max(lineWidth(value), Math.min(state.valueWidths[index] ?? 0, 12));
  state.valueWidths[index] = width;
  return { ...entry, value: padded(value, width) };
}

/** A series' name, latest value, change, minimum and maximum. A cell that does not apply is empty. */
function detailCells(data: ChartData, trace: Trace, extent: Scale, context: LegendContext): Line[] {
  const { options, theme } = context;
  const format = formatOf(data, trace, options);
  const label = trace.label === undefined ? [] : [span(' '), ...labelLine(trace.label)];
  const bound = (end: keyof Scale): Line =>
    isEmptyExtent(extent)
      ? []
      : [span(`${end} `, theme.ink.muted), ...numberLine(extent[end], format)];
  const isOrdered = hasLatest(data, trace);
  return [
    [
      span(legendMark(data.traces.indexOf(trace), data.traces, theme) ?? '●', { fg: trace.color }),
      ...truncateLine(label, MAX_LABEL_WIDTH),
    ],
    isOrdered ? latestLine(data, trace, context) : [],
    isOrdered ? lastChangeLine(trace.points.ys, format, theme) : [],
    bound('min'),
    bound('max'),
  ];
}

/**
 * Lays out the details in columns, with as many series on a row as fit. Undefined if they do not
 * fit.
 */
function detailRows(
  data: ChartData,
  inView: (index: number) => Scale | undefined,
  room: Size,
  context: LegendContext,
): Line[] | undefined {
  const { state } = context;
  const { traces } = data;
  if (traces.length > room.width * room.height) return undefined;
  const all = traces.flatMap((trace, at) =>
    trace.isUnlisted ? [] : [detailCells(data, trace, inView(at) ?? NO_EXTENT, context)],
  );
  const needed = (all[0] ?? []).map((_, column) =>
    widestLine(all.map((cells) => cells[column] ?? [])),
  );
  const widestSoFar = needed.map((width, column) =>
    Math.max(width, state.detailWidths[column] ?? 0),
  );
  for (const widths of [widestSoFar, needed]) {
    const width = widths.reduce((sum, each) => sum + (each > 0 ? each + 2 : 0), -2);
    const across = Math.floor((room.width + ENTRY_GAP) / (width + ENTRY_GAP));
    const height = Math.ceil(all.length / across);
    if (height > room.height) continue;
    state.detailWidths = widths;
    const entries = all.map((cells) => alignCells(cells, widths));
    return Array.from({ length: height }, (_, y) =>
      entries
        .filter((_, index) => index % height === y)
        .flatMap((entry, index) => (index > 0 ? [spaces(ENTRY_GAP), ...entry] : entry)),
    );
  }
  return undefined;
}

function alignCells(cells: readonly Line[], widths: readonly number[]): Line {
  return cells.flatMap((cell, column) => {
    const width = widths[column] ?? 0;
    if (width === 0) return [];
    const [gap, spare] = [spaces(column > 0 ? 2 : 0), spaces(width - lineWidth(cell))];
    return column === 1 ? [gap, spare, ...cell] : [gap, ...cell, spare];
  });
}

/** The rows of the legend, for a chart of this size. `inView` returns a series' visible extent. */
export function chartLegend(
  data: ChartData,
  inView: (index: number) => Scale | undefined,
  { width, height }: Size,
  context: LegendContext,
): Line[] {
  const { options, theme } = context;
  if (!options.legend) return [];
  const listed = data.traces.flatMap(({ isUnlisted }, index) => (isUnlisted ? [] : index));
  if (listed.length === 0) return [];
  const details =
    options.legend === 'details' &&
    detailRows(data, inView, { width, height: Math.floor(height / 3) }, context);
  if (details) return details;
  const entryAt = (index: number): LegendEntry => plainEntry(data, listed[index] ?? 0, context);
  const { label, value } = entryAt(0);
  if (data.traces.length < 2 && label.length === 0 && !value) return [];
  const room = { width, height: clamp(Math.floor(height / 6), 1, 4) };
  return legendRows(listed.length, entryAt, room, theme);
}
