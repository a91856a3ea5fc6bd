import type { Line } from '../screen/line.ts';
import { isEmpty } from '../screen/rect.ts';
import { type BarMemos, createBarMemos, currentBars, withChanges } from './bars/change.ts';
import {
  type ColumnWidths,
  columnWidths,
  drawHorizontal,
  fitHorizontal,
  rowsNeeded,
} from './bars/horizontal.ts';
import { drawVertical, fitVertical } from './bars/vertical.ts';
import {
  createGroups,
  type Options,
  type VisibleBars,
  type VisibleCounts,
  visibleBars,
} from './parts/bar-groups/data.ts';
import { describeBars } from './parts/bar-groups/describe.ts';
import { drawHiddenCount, drawLegend, layoutLegend } from './parts/bar-groups/legend.ts';
import { drawEmpty } from './parts/empty-state.ts';
import { isEmptyExtent } from './parts/plot/scale.ts';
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
  if (isEmptyExtent(data.extent)) return undefined;
  const plain = createGroups(data, options, theme);
  const groups = options.change ? withChanges(plain, data, context) : plain;
  const legend = layoutLegend(data, groups, context);

  const fitting = (rows: number): VisibleCounts =>
    options.direction === 'vertical'
      ? fitVertical(groups, size.width)
      : fitHorizontal(groups, rows);
  const countHidden = (shown: VisibleCounts): number =>
    groups.count * groups.size - shown.count * shown.size;
  const room = size.height - legend.length;
  const height = countHidden(fitting(room)) > 0 && room > 1 ? room - 1 : room;
  const visible = visibleBars(groups, fitting(height));
  return { legend, visible, height, hidden: height < room ? countHidden(visible) : undefined };
}

export const bars: Widget<Options, State> = {
  state: () => ({ ...createBarMemos(), widths: { value: 0, change: 0 } }),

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
    if (hidden !== undefined) drawHiddenCount(area, hidden, theme);
  },

  measure(context) {
    if (context.options.direction === 'vertical') return {};
    const data = currentBars(context);
    const groups = createGroups(data, context.options, context.theme);
    return { height: Math.max(1, rowsNeeded(groups) + layoutLegend(data, groups, context).length) };
  },

  describe: (context) => describeBars(currentBars(context), context.options, { noun: 'bar' }),
};
