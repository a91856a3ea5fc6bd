import StackedBar from 'blessed-contrib/lib/widget/charts/stacked-bar.js';
import type * as schema from '../../schema/widgets/stacked-bars.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError } from '../formats/data-error.ts';
import { type Line, lineWidth, truncateLine, widestLine } from '../screen/line.ts';
import { clamp, isEmpty } from '../screen/rect.ts';
import { pen, render, type Sheet } from './parts/contrib/adapter.ts';
import { moreText } from './parts/counts.ts';
import { formatFor } from './parts/data/readings.ts';
import { drawEmpty } from './parts/empty.ts';
import { type BarData, type Groups, groupsOf } from './parts/groups/data.ts';
import { dataOf, drawLegend, legendOf } from './parts/groups/frame.ts';
import { drawStack, FINER, partsOf, type Stack, stackAt } from './parts/groups/stacks.ts';
import { describeBars } from './parts/groups/words.ts';
import { Memo } from './parts/memo.ts';
import { type NumberFormat, numberLine } from './parts/numbers.ts';
import { type AxesLayout, drawAxes, drawGuides, layoutAxes } from './parts/plot/axes.ts';
import { fillOf } from './parts/plot/patterns.ts';
import { bounded, finite, holdsNothing, share } from './parts/plot/scale.ts';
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
  readonly sheet: Memo<Sheet>;
  /** Undefined if there is no data or no room. */
  layout?: Layout;
}

/** blessed-contrib sets its bars at least this far apart, and keeps two rows above them. */
const PITCH = 4;
const HEADROOM = 2;
const THICKEST = 10;

function renderStacks(stacks: readonly Stack[], max: number, rows: number): Sheet {
  const barBgColor = stacks[0]?.values.map((_, member) => pen(member)) ?? [];
  return render(StackedBar, {
    medium: 'cells',
    width: stacks.length * PITCH,
    height: rows * FINER + HEADROOM,
    options: {
      barBgColor,
      barWidth: 1,
      barSpacing: PITCH,
      xOffset: 0,
      maxValue: 1,
      showText: false,
      showLegend: false,
    },
    feed: (widget) =>
      widget.setData({ barCategory: [], data: stacks.map((stack) => partsOf(stack, max)) }),
  });
}

function bandsIn(columns: number, count: number) {
  const shown = Math.min(count, Math.max(1, (columns + 1) >> 1));
  const band = Math.floor((columns + 1) / shown);
  const thickness = clamp(band - Math.max(1, Math.round(band / 4)), 1, THICKEST);
  const left = Math.floor((columns - band * (shown - 1) - thickness) / 2);
  return { shown, band, thickness, left };
}

function labelAxis(groups: Groups, columns: number): Axis {
  const { shown, band, thickness, left } = bandsIn(columns, groups.count);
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
  const data = dataOf(context);
  if (holdsNothing(data.extent)) return undefined;
  if (data.extent.min < 0) throw new DataError('negative numbers cannot be stacked: use "bars"');
  const groups = groupsOf(data, options, theme);
  const legend = legendOf(data, groups, context);

  const all = Array.from({ length: bandsIn(size.width, data.count).shown }, (_, group) =>
    stackAt(data, group),
  );
  const format = formatFor(options, data.series[0]?.unit);
  const height = size.height - legend.length;
  // The highest bar leaves a row for its total.
  const highest = finite(
    Math.max(...all.map(({ total }) => total ?? 0)) * (height > 5 ? 1 + 1 / (height - 3) : 1),
  );
  const bounds = {
    min: 0,
    max: options.max !== undefined && options.max > 0 ? options.max : undefined,
  };
  const axes = layoutAxes(
    { width: size.width, height },
    (rows) => verticalAxis(bounded({ min: 0, max: highest }, bounds), bounds, rows, format),
    (columns) => labelAxis(groups, columns),
  );
  const stacks = all.slice(0, bandsIn(axes.rect.width, data.count).shown);
  return { data, groups, legend, axes, format, stacks };
}

export const stackedBars: Widget<Options, State> = {
  state: () => ({ data: new Memo(), sheet: new Memo() }),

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
    if (rows > 3) drawGuides(plot, theme);

    const { shown, band, thickness, left } = bandsIn(plot.area.width, data.count);
    const sheet = state.sheet.get([data, shown, plot.y.max, rows], () =>
      renderStacks(stacks, plot.y.max, rows),
    );
    const totals = stacks.map(({ total }) => (total === null ? [] : numberLine(total, format)));
    const hasTotals = totals.every((total) => lineWidth(total) < band);
    for (const [group, { total }] of stacks.entries()) {
      const x = left + group * band;
      const memberAt = (eighth: number): number =>
        sheet.pens[(sheet.height - 1 - eighth) * sheet.width + group * PITCH] ?? -1;
      drawStack(
        plot.area.sub({ x, y: 0, width: thickness, height: rows }),
        'up',
        (eighth) =>
          memberAt(eighth) < 0
            ? undefined
            : (data.labelColors[group] ?? groups.color(memberAt(eighth))),
        (eighth) => fillOf(memberAt(eighth), theme),
      );
      const text = hasTotals ? (totals[group] ?? []) : [];
      const cells = Math.ceil(Math.round(share(plot.y, total ?? 0) * rows * FINER) / FINER);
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
    const data = dataOf(context);
    return describeBars(data, context.options, { noun: 'bar', isStacked: true });
  },
};
