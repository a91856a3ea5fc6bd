/** The values at a chart's cursor: drawn, described, and output as `selected`. */

import { formatTime } from '../../formats/time.ts';
import { isTimeOfDay } from '../../formats/values/times.ts';
import type { Area } from '../../screen/area.ts';
import {
  type Line,
  lineText,
  lineWidth,
  span,
  truncateLine,
  widestLine,
} from '../../screen/line.ts';
import type { Theme } from '../../theme/theme.ts';
import { labelLine } from '../parts/data/align-series.ts';
import { describeNumber, joinPhrases } from '../parts/describe.ts';
import { missingValueLine, unitSuffix } from '../parts/number-format.ts';
import type { Plot } from '../parts/plot/axes.ts';
import { type LegendEntry, legendRows } from '../parts/plot/legend.ts';
import { cellIndex } from '../parts/plot/scale.ts';
import { DAY_MS, SECOND_MS } from '../parts/plot/time-ticks.ts';
import { emphasised, spaces } from '../parts/styled-lines.ts';
import type { Context } from '../widget.ts';
import { type Cursor, valuesAt } from './cursor.ts';
import type { ChartData, Options } from './data.ts';
import { type ChartLayout, type LayoutState, shapesOf } from './layout.ts';
import { smallestStep } from './range.ts';
import { type ChartPlot, legendMark } from './series-numbers.ts';
import { formatOf, hasLegendTable, plotOf, thresholdsOf } from './series-options.ts';

type ReadoutContext = Context<Options, LayoutState>;

const MAX_LABEL_WIDTH = 24;
/** A heading, one series, and a count of the rest. */
const MIN_SHORT_TOOLTIP_HEIGHT = 3;
const MAX_SHORT_TOOLTIP_SERIES = 8;
const SMOOTHED_DIGITS = 4;

const isTimed = ({ axis }: ChartData): boolean => axis === 'time' || axis === 'history';

export function selectedAt(data: ChartData, cursor: Cursor) {
  const values = valuesAt(data, cursor).map((value) => (Number.isNaN(value) ? null : value));
  const names = data.traces.map(
    ({ group, label }, at) => group ?? (lineText(labelLine(label)) || String(at)),
  );
  const label = data.labels[cursor.x];
  const position = isTimed(data) ? cursor.x / SECOND_MS : cursor.x;
  return {
    x: label === undefined ? position : lineText(labelLine(label)),
    value: values[0] ?? null,
    values: Object.fromEntries(names.map((name, index) => [name, values[index]])),
  };
}

function headingOf(data: ChartData, { x }: Cursor, now: number): Line {
  const label = data.labels[x];
  if (label !== undefined) return truncateLine(labelLine(label), MAX_LABEL_WIDTH);
  if (!isTimed(data)) return [span(String(x))];
  const hasDay = data.axis === 'time' ? !isTimeOfDay(x) : Math.abs(now - x) >= DAY_MS / 2;
  const day = hasDay ? 'YYYY-MM-DD ' : '';
  const isFine = (smallestStep(data.traces) ?? SECOND_MS) < SECOND_MS * 0.9;
  return [span(formatTime(x, `${day}HH:mm:ss${isFine ? '.SSS' : ''}`))];
}

/** Formats a value with every digit, ignoring `format`. Bytes are not scaled. */
function exactLine(value: number, unit: string | undefined, theme: Theme): Line {
  if (Number.isNaN(value)) return missingValueLine(theme);
  return emphasised([span(value + unitSuffix(unit?.replace(/^bytes(?=$|\/s$)/, 'B')))]);
}

/** Each series' moving average at the cursor, or NaN if it has none. */
function smoothedAt(data: ChartData, cursor: Cursor, context: ReadoutContext): number[] {
  if (!context.options.smooth) return [];
  const shapes = shapesOf(data, context);
  const traces = data.traces.map((trace, index) => ({
    ...trace,
    points: shapes[index]?.smoothed ?? trace.points,
  }));
  return valuesAt({ ...data, traces }, cursor).map((value, index) =>
    shapes[index]?.smoothed ? Number(value.toPrecision(SMOOTHED_DIGITS)) : Number.NaN,
  );
}

/** The values at the cursor, for a screen reader. */
export function describeCursor(data: ChartData, cursor: Cursor, context: ReadoutContext): string {
  const { options, now } = context;
  const formats = data.traces.map((trace) => formatOf(data, trace, options));
  const smoothed = smoothedAt(data, cursor, context).map(
    (value, index) =>
      !Number.isNaN(value) && `smoothed ${describeNumber(value, formats[index] ?? {})}`,
  );
  const values = valuesAt(data, cursor).map((value, index) =>
    joinPhrases(
      lineText(labelLine(data.traces[index]?.label)),
      describeNumber(value, formats[index] ?? {}, thresholdsOf(data.traces[index], options)),
      smoothed[index],
    ),
  );
  return joinPhrases(`at ${lineText(headingOf(data, cursor, now))}`, ...values);
}

function tooltipRows(heading: Line, entries: readonly Required<LegendEntry>[]): Line[] {
  const named = entries.map(({ color, mark, label, value }) => ({
    name: [span(`${mark} `, { fg: color }), ...truncateLine(label, MAX_LABEL_WIDTH)],
    value,
  }));
  const taken = ({ name, value }: (typeof named)[number]): number => lineWidth([...name, ...value]);
  const gap = entries.some(({ label }) => label.length > 0) ? 1 : 0;
  const width = Math.max(...named.map(taken)) + gap;
  return [
    heading,
    ...named.map((each) => [...each.name, spaces(width - taken(each)), ...each.value]),
  ];
}

/** Draws the rows beside the cursor, on the side with more room. Returns false if they do not fit. */
function drawTooltip(area: Area, column: number, rows: readonly Line[], theme: Theme): boolean {
  const width = widestLine(rows) + 2;
  const x = column >= area.width / 2 ? column - width : column + 1;
  if (x < 0 || x + width > area.width) return false;
  const tooltip = area.sub({ x, y: 0, width, height: rows.length });
  for (const [y, row] of rows.entries()) {
    tooltip.text(0, y, ' '.repeat(width), { bg: theme.colors.surface });
    tooltip.line(1, y, row);
  }
  return true;
}

/** The cursor's line goes over stacks and behind the other series, so call this between them. */
export function drawCursorLine(
  { area, x }: Plot,
  cursor: Cursor,
  { theme, focused }: ReadoutContext,
): void {
  const column = cellIndex(x, cursor.x, area.width);
  const style = focused ? theme.ink.primary : theme.ink.muted;
  for (let y = 0; y < area.height; y++) area.text(column, y, '│', style);
}

/** Marks each series' point, and writes the values: beside the line, or else across the top. */
export function drawReadout(
  whole: Area,
  plot: ChartPlot,
  { all: data, plotted }: ChartLayout,
  cursor: Cursor,
  context: ReadoutContext,
): void {
  const { options, theme, now } = context;
  const { area } = plot;
  const column = cellIndex(plot.x, cursor.x, area.width);
  const values = valuesAt(data, cursor);
  const units = data.traces.map(({ numbers }) =>
    numbers ? numbers.unit : (options.unit ?? data.unit),
  );
  const smoothed = smoothedAt(data, cursor, context).map((value, index) =>
    Number.isNaN(value) ? [] : exactLine(value, units[index], theme),
  );
  const smoothedWidth = widestLine(smoothed);
  const smoothedCell = (line: Line = []): Line =>
    smoothedWidth === 0
      ? []
      : [
          span(line.length > 0 ? ' smoothed ' : ' '.repeat(10), theme.ink.muted),
          ...line,
          spaces(smoothedWidth - lineWidth(line)),
        ];
  const entries = data.traces.map(({ color, label }, index) => ({
    color,
    mark: legendMark(index, data.traces, theme) ?? '●',
    label: label === undefined ? [] : labelLine(label),
    value: [
      ...exactLine(values[index] ?? Number.NaN, units[index], theme),
      ...smoothedCell(smoothed[index]),
    ],
  }));
  const positions = valuesAt(plotted, cursor);
  for (const [index, { color, isSolid }] of [...data.traces.entries()].reverse()) {
    const position = positions[index] ?? Number.NaN;
    if (Number.isNaN(position) || Number.isNaN(values[index])) continue;
    const y =
      area.height - 1 - cellIndex(plotOf(plot, data.traces[index]).y, position, area.height);
    area.text(column, y, '●', { fg: isSolid ? theme.colors.foreground : color });
  }

  const heading = emphasised(headingOf(data, cursor, now));
  const isTall = entries.length < area.height;
  if (isTall && drawTooltip(area, column, tooltipRows(heading, entries), theme)) return;
  // A legend table is for many series, whose values across the top would cover the whole plot.
  if (!isTall && hasLegendTable(options) && area.height >= MIN_SHORT_TOOLTIP_HEIGHT) {
    const size = (index: number): number => Math.abs(values[index] ?? Number.NaN) || 0;
    const largest = [...entries.keys()]
      .sort((a, b) => size(b) - size(a))
      .slice(0, Math.min(area.height - 2, MAX_SHORT_TOOLTIP_SERIES));
    const rows = tooltipRows(
      heading,
      largest.flatMap((index) => entries[index] ?? []),
    );
    const more = [span(`+${entries.length - largest.length} more`, theme.ink.muted)];
    if (drawTooltip(area, column, [...rows, more], theme)) return;
  }
  const x = lineWidth(heading) + 2;
  const room = { width: whole.width - x, height: Math.max(1, whole.height - 1) };
  const entryAt = (index: number): LegendEntry =>
    entries[index] ?? { color: theme.colors.primary, label: [] };
  const rows = legendRows(entries.length, entryAt, room, theme);
  for (const [y, row] of rows.entries()) {
    whole.text(0, y, ' '.repeat(whole.width), { bg: theme.colors.surface });
    whole.line(x, y, row);
  }
  whole.line(0, 0, heading);
}
