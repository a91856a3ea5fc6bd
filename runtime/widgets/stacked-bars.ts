import StackedBar from 'blessed-contrib/lib/widget/charts/stacked-bar.js';
import type * as schema from '../../schema/widgets/stacked-bars.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError } from '../formats/data-error.ts';
import { type Line, lineWidth, truncateLine, widestLine } from '../screen/line.ts';
import { clamp, isEmpty } from '../screen/rect.ts';
import { type BarData, cachedBarData, createGroups, type Groups } from './parts/bar-groups/data.ts';
import { describeBars } from './parts/bar-groups/describe.ts';
import { drawLegend, layoutLegend } from './parts/bar-groups/legend.ts';
import {
  drawStack,
  STEPS_PER_CELL,
  type Stack,
  stackAt,
  stackFractions,
} from './parts/bar-groups/stacks.ts';
import { indexedColor, type Raster, renderContrib } from './parts/contrib/adapter.ts';
import { moreText } from './parts/counts.ts';
import { formatFor } from './parts/data/read-numbers.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { Memo } from './parts/memo.ts';
import { type NumberFormat, numberLine } from './parts/number-format.ts';
import { type AxesLayout, drawAxes, drawGridLines, layoutAxes } from './parts/plot/axes.ts';
import { fillPattern } from './parts/plot/fill-patterns.ts';
import { applyBounds, clampFinite, isEmptyExtent, normalize } from './parts/plot/scale.ts';
import { type Axis, verticalAxis } from './parts/plot/ticks.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.stackedBars>;

interface Layout {
  readonly data: BarData;
  readonly groups: Groups;
  readonly legend: readonly Line[];
  readonly axes: AxesLayout;
  readonly format: NumberFormat;
  /** The stacks that fit. */
  readonly stacks: readonly Stack[];
}

interface State {
  readonly data: Memo<BarData>;
  readonly raster: Memo<Raster>;
  /** Undefined if there is no data or no room. */
  layout?: Layout;
}

/** blessed-contrib sets its bars at least this far apart, and keeps two rows above them. */
const BAR_SPACING = 4;
const TOP_MARGIN = 2;
const MAX_BAR_WIDTH = 10;

function renderStacks(stacks: readonly Stack[], max: number, rows: number): Raster {
  const barBgColor = stacks[0]?.values.map((_, member) => indexedColor(member)) ?? [];
  return renderContrib(StackedBar, {
    medium: 'cells',
    width: stacks.length * BAR_SPACING,
    height: rows * STEPS_PER_CELL + TOP_MARGIN,
    options: {
      barBgColor,
      barWidth: 1,
      barSpacing: BAR_SPACING,
      xOffset: 0,
      maxValue: 1,
      showText: false,
      showLegend: false,
    },
    setData: (widget) =>
      widget.setData({ barCategory: [], data: stacks.map((stack) => stackFractions(stack, max)) }),
  });
}

function layoutBands(columns: number, count: number) {
  const shown = Math.min(count, Math.max(1, (columns + 1) >> 1));
  const band = Math.floor((columns + 1) / shown);
  const thickness = clamp(band - Math.max(1, Math.round(band / 4)), 1, MAX_BAR_WIDTH);
  const left = Math.floor((columns - band * (shown - 1) - thickness) / 2);
  return { shown, band, thickness, left };
}

function labelAxis(groups: Groups, columns: number): Axis {
  const { shown, band, thickness, left } = layoutBands(columns, groups.count);
  const labels = Array.from({ length: shown }, (_, group) => groups.label(group));
  const stride = Math.ceil((Math.min(6, widestLine(labels)) + 1) / band);
  const ticks = labels.map((label, group) => ({
    value: left + group * band + (thickness >> 1),
    label: truncateLine(label, stride * band - 1),
  }));
  return { min: 0, max: columns, ticks: ticks.filter((_, group) => group % stride === 0) };
}

function layoutStacks(context: Context<Options, State>): Layout | undefined {
  const { options, theme, size } = context;
  if (isEmpty(size)) return undefined;
  const data = cachedBarData(context);
  if (isEmptyExtent(data.extent)) return undefined;
  if (data.extent.min < 0) throw new DataError('negative numbers cannot be stacked: use "bars"');
  const groups = createGroups(data, options, theme);
  const legend = layoutLegend(data, groups, context);

  const all = Array.from({ length: layoutBands(size.width, data.count).shown }, (_, group) =>
    stackAt(data, group),
  );
  const format = formatFor(options, data.series[0]?.unit);
  const height = size.height - legend.length;
  // The highest bar leaves a row for its total.
  const highest = clampFinite(
    Math.max(...all.map(({ total }) => total ?? 0)) * (height > 5 ? 1 + 1 / (height - 3) : 1),
  );
  const bounds = {
    min: 0,
    max: options.max !== undefined && options.max > 0 ? options.max : undefined,
  };
  const axes = layoutAxes(
    { width: size.width, height },
    (rows) => verticalAxis(applyBounds({ min: 0, max: highest }, bounds), bounds, rows, format),
    (columns) => labelAxis(groups, columns),
  );
  const stacks = all.slice(0, layoutBands(axes.rect.width, data.count).shown);
  return { data, groups, legend, axes, format, stacks };
}

export const stackedBars: Widget<Options, State> = {
  state: () => ({ data: new Memo(), raster: new Memo() }),

  update(context) {
    context.state.layout = layoutStacks(context);
  },

  draw(area, { state, theme }) {
    if (!state.layout) return drawEmpty(area, theme);
    const { data, groups, legend, axes, format, stacks } = state.layout;
    drawLegend(area, legend);
    const top = legend.length;
    const body = area.sub({ x: 0, y: top, width: area.width, height: area.height - top });
    const plot = drawAxes(body, axes, theme);
    const rows = plot.area.height;
    if (rows > 3) drawGridLines(plot, theme);

    const { shown, band, thickness, left } = layoutBands(plot.area.width, data.count);
    const raster = state.raster.get([data, shown, plot.y.max, rows], () =>
      renderStacks(stacks, plot.y.max, rows),
    );
    const totals = stacks.map(({ total }) => (total === null ? [] : numberLine(total, format)));
    const hasTotals = totals.every((total) => lineWidth(total) < band);
    for (const [group, { total }] of stacks.entries()) {
      const x = left + group * band;
      const memberAt = (eighth: number): number =>
        raster.colorIndexes[(raster.height - 1 - eighth) * raster.width + group * BAR_SPACING] ??
        -1;
      drawStack(
        plot.area.sub({ x, y: 0, width: thickness, height: rows }),
        'up',
        (eighth) =>
          memberAt(eighth) < 0
            ? undefined
            : (data.labelColors[group] ?? groups.color(memberAt(eighth))),
        (eighth) => fillPattern(memberAt(eighth), theme),
      );
      const text = hasTotals ? (totals[group] ?? []) : [];
      const cells = Math.ceil(
        Math.round(normalize(plot.y, total ?? 0) * rows * STEPS_PER_CELL) / STEPS_PER_CELL,
      );
      const start = clamp(
        x + Math.floor((thickness - lineWidth(text)) / 2),
        0,
        plot.area.width - lineWidth(text),
      );
      plot.area.line(start, rows - 1 - cells, text);
    }
  },

  caption({ state: { layout } }) {
    const hidden = layout ? layout.data.count - layout.stacks.length : 0;
    return hidden > 0 ? moreText(hidden) : undefined;
  },

  describe(context) {
    const data = cachedBarData(context);
    return describeBars(data, context.options, { noun: 'bar', isStacked: true });
  },
};
