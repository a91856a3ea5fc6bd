import type { Line } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { type BarMemos, currentBars, newBarMemos, withChanges } from './bars/change.ts';
import {
  type ColumnWidths,
  columnWidths,
  drawHorizontal,
  rowsNeeded,
  shownDown,
} from './bars/horizontal.ts';
import { drawVertical, shownAcross } from './bars/vertical.ts';
import { drawEmpty } from './parts/empty.ts';
import {
  groupsOf,
  type Options,
  type Shown,
  type VisibleBars,
  visibleBars,
} from './parts/groups/data.ts';
import { drawLegend, drawMore, legendOf } from './parts/groups/frame.ts';
import { describeBars } from './parts/groups/words.ts';
import { holdsNothing } from './parts/plot/scale.ts';
import type { Context, Widget } from './widget.ts';

interface Layout {
  readonly legend: readonly Line[];
  readonly visible: VisibleBars;
  /** The rows that the bars take, under the legend. */
  readonly height: number;
  /** How many bars do not fit, if there is a row left to say so. */
  readonly hidden?: number;
}

interface State extends BarMemos {
  /** Undefined if there is no data or no room. */
  layout?: Layout;
  widths: ColumnWidths;
}

function layoutBars(context: Context<Options, State>): Layout | undefined {
  const { options, theme, size } = context;
  if (isEmpty(size)) return undefined;
  const data = currentBars(context);
  if (holdsNothing(data.extent)) return undefined;
  const plain = groupsOf(data, options, theme);
  const groups = options.change ? withChanges(plain, data, context) : plain;
  const legend = legendOf(data, groups, context);

  const fitting = (rows: number): Shown =>
    options.direction === 'vertical' ? shownAcross(groups, size.width) : shownDown(groups, rows);
  const countHidden = (shown: Shown): number =>
    groups.count * groups.size - shown.count * shown.size;
  const room = size.height - legend.length;
  const height = countHidden(fitting(room)) > 0 && room > 1 ? room - 1 : room;
  const visible = visibleBars(groups, fitting(height));
  return { legend, visible, height, hidden: height < room ? countHidden(visible) : undefined };
}

export const bars: Widget<Options, State> = {
  state: () => ({ ...newBarMemos(), widths: { value: 0, change: 0 } }),

  update(context) {
    const { options, state, size } = context;
    state.layout = layoutBars(context);
    if (state.layout && options.direction !== 'vertical')
      state.widths = columnWidths(state.layout.visible, size.width, state.widths);
  },

  draw(area, { options, state, theme }) {
    if (!state.layout) return drawEmpty(area, theme);
    const { legend, visible, height, hidden } = state.layout;
    drawLegend(area, legend);
    const body = area.sub({ x: 0, y: legend.length, width: area.width, height });
    if (options.direction === 'vertical') drawVertical(body, visible, theme);
    else drawHorizontal(body, visible, state.widths, theme);
    if (hidden !== undefined) drawMore(area, hidden, theme);
  },

  measure(context) {
    if (context.options.direction === 'vertical') return {};
    const data = currentBars(context);
    const groups = groupsOf(data, context.options, context.theme);
    return { height: Math.max(1, rowsNeeded(groups) + legendOf(data, groups, context).length) };
  },

  describe: (context) => describeBars(currentBars(context), context.options, { noun: 'bar' }),
};
