import { formatNumber } from '../formats/quantity.ts';
import { type Line, span } from '../screen/line.ts';
import { clamp, isEmpty } from '../screen/rect.ts';
import {
  type BarData,
  type Groups,
  groupsOf,
  type Options,
  readBars,
  type Shown,
} from './bars/data.ts';
import { drawHorizontal, rowsNeeded, shownDown } from './bars/horizontal.ts';
import { drawVertical, shownAcross } from './bars/vertical.ts';
import { drawEmpty } from './parts/empty.ts';
import { legendRows } from './parts/legend.ts';
import { Memo } from './parts/memo.ts';
import { labelLine } from './parts/points.ts';
import type { Context, Widget } from './widget.ts';

type BarsContext = Context<Options, Memo<BarData>>;

function dataOf({ options, state, decimal }: BarsContext): BarData {
  const { data, series, x, y } = options;
  return state.get([data, series, x, y, decimal], () => readBars(options, decimal));
}

function legendOf(data: BarData, groups: Groups, { options, theme, size }: BarsContext): Line[] {
  const isNamed = data.series.some(({ label }) => label !== undefined);
  if (!options.legend || groups.size < 2 || !isNamed || size.height < 4) return [];
  const entryAt = (index: number) => ({
    color: groups.color(index),
    label: labelLine(data.series[index]?.label),
  });
  const room = { width: size.width, height: clamp(Math.floor(size.height / 6), 1, 4) };
  return legendRows(groups.size, entryAt, room, theme);
}

export const bars: Widget<Options, Memo<BarData>> = {
  state: () => new Memo(),

  draw(area, context) {
    const { options, theme } = context;
    if (isEmpty(area)) return;
    const data = dataOf(context);
    if (data.extent.min > data.extent.max) return drawEmpty(area, theme);
    const groups = groupsOf(data, options, theme);
    const legend = legendOf(data, groups, context);
    for (const [y, row] of legend.entries()) area.line(0, y, row, { align: 'right' });

    const isVertical = options.direction === 'vertical';
    const fitting = (rows: number): Shown =>
      isVertical ? shownAcross(groups, area.width) : shownDown(groups, rows);
    const hidden = ({ count, size }: Shown): number => groups.count * groups.size - count * size;
    const room = area.height - legend.length;
    const height = hidden(fitting(room)) > 0 && room > 1 ? room - 1 : room;
    const shown = fitting(height);
    const body = area.sub({ x: 0, y: legend.length, width: area.width, height });
    (isVertical ? drawVertical : drawHorizontal)(body, groups, shown, theme);
    if (height < room) {
      const more = span(`+${formatNumber(hidden(shown))} more`, theme.ink.muted);
      area.line(0, area.height - 1, [more], { align: 'right' });
    }
  },

  measure(context) {
    if (context.options.direction === 'vertical') return {};
    const data = dataOf(context);
    const groups = groupsOf(data, context.options, context.theme);
    return { height: Math.max(1, rowsNeeded(groups) + legendOf(data, groups, context).length) };
  },
};
