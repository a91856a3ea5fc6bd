import { isEmpty } from '../screen/rect.ts';
import { type BarMemos, currentBars, newBarMemos, withChanges } from './bars/change.ts';
import { drawHorizontal, type HeldWidth, rowsNeeded, shownDown } from './bars/horizontal.ts';
import { drawVertical, shownAcross } from './bars/vertical.ts';
import { drawEmpty } from './parts/empty.ts';
import { groupsOf, type Options, type Shown } from './parts/groups/data.ts';
import { drawLegend, drawMore, legendOf } from './parts/groups/frame.ts';
import { describeBars } from './parts/groups/words.ts';
import { holdsNothing } from './parts/plot/scale.ts';
import type { Widget } from './widget.ts';

export const bars: Widget<Options, BarMemos & HeldWidth> = {
  state: () => ({ ...newBarMemos(), changeWidth: 0 }),

  draw(area, context) {
    const { options, theme } = context;
    if (isEmpty(area)) return;
    const data = currentBars(context);
    if (holdsNothing(data.extent)) return drawEmpty(area, theme);
    const plain = groupsOf(data, options, theme);
    const groups = options.change ? withChanges(plain, data, context) : plain;
    const top = drawLegend(area, data, groups, context);

    const isVertical = options.direction === 'vertical';
    const fitting = (rows: number): Shown =>
      isVertical ? shownAcross(groups, area.width) : shownDown(groups, rows);
    const hidden = ({ count, size }: Shown): number => groups.count * groups.size - count * size;
    const room = area.height - top;
    const height = hidden(fitting(room)) > 0 && room > 1 ? room - 1 : room;
    const shown = fitting(height);
    const body = area.sub({ x: 0, y: top, width: area.width, height });
    if (isVertical) drawVertical(body, groups, shown, theme);
    else drawHorizontal(body, groups, shown, theme, context.state);
    if (height < room) drawMore(area, hidden(shown), theme);
  },

  measure(context) {
    if (context.options.direction === 'vertical') return {};
    const data = currentBars(context);
    const groups = groupsOf(data, context.options, context.theme);
    return { height: Math.max(1, rowsNeeded(groups) + legendOf(data, groups, context).length) };
  },

  describe: (context) => describeBars(currentBars(context), context.options, { noun: 'bar' }),
};
