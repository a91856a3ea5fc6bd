import type * as schema from '../../schema/widgets/text.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { lineWidth } from '../screen/line.ts';
import { drawEmpty } from './parts/empty.ts';
import { Memo } from './parts/memo.ts';
import {
  drawScrollbar,
  type Grip,
  scrollbarShare,
  scrollStep,
  type Viewport,
} from './parts/scroll.ts';
import { type Content, contentOf, Pages } from './text/pages.ts';
import { lastTop, move, offsetOf, type Place, placeAt, rowsFrom, START } from './text/place.ts';
import type { Context, Widget } from './widget.ts';

type Options = Resolved<typeof schema.text>;

interface State extends Grip {
  /** Scrolled to the end, it stays there as the text grows. */
  top: Place | 'end';
  readonly content: Memo<Content>;
  readonly layouts: Memo<Map<number | undefined, Pages>>;
}

type TextContext = Context<Options, State>;

interface View {
  readonly pages: Pages;
  readonly width: number;
  readonly overflows: boolean;
  readonly top: Place;
}

/** The scrollbar, and a space before it. */
const SCROLLBAR = 2;
const KEPT_LAYOUTS = 6;

/** Measuring and drawing each ask for widths of their own, so several are kept. */
function pagesAt(width: number, { options, state }: TextContext): Pages {
  const content = state.content.get([options.data], () => contentOf(options.data));
  const layouts = state.layouts.get([content], () => new Map());
  const wrapAt = options.wrap ? Math.max(1, width) : undefined;
  const pages = layouts.get(wrapAt) ?? new Pages(content, wrapAt);
  if (layouts.size > KEPT_LAYOUTS) layouts.clear();
  layouts.set(wrapAt, pages);
  return pages;
}

function viewOf(context: TextContext): View {
  const { size, state } = context;
  const whole = pagesAt(size.width, context);
  if (size.height === 0 || move(whole, START, size.height).page === whole.count) {
    return { pages: whole, width: size.width, overflows: false, top: START };
  }
  const width = size.width > 2 * SCROLLBAR ? size.width - SCROLLBAR : size.width;
  const pages = pagesAt(width, context);
  const isPastEnd = (top: Place): boolean => move(pages, top, size.height).page === pages.count;
  const top = state.top === 'end' || isPastEnd(state.top) ? lastTop(pages, size.height) : state.top;
  return { pages, width, overflows: true, top: move(pages, top, 0) };
}

function viewportOf({ pages, top }: View, height: number): Viewport {
  // Whole numbers add up exactly, which is how the scrollbar knows the end.
  const start = Math.ceil(offsetOf(pages, top));
  const end = Math.floor(offsetOf(pages, move(pages, top, height)));
  return { top: start, shown: end - start, total: pages.content.text.length };
}

export const text: Widget<Options, State> = {
  state: () => ({ top: START, isHeld: false, content: new Memo(), layouts: new Memo() }),

  draw(area, context) {
    const { options, theme, focused } = context;
    const view = viewOf(context);
    const { pages, width, top } = view;
    if (pages.count === 0) drawEmpty(area, theme);
    for (const [y, row] of rowsFrom(pages, top, area.height).entries()) {
      area.line(0, y, row, { width, align: options.align });
    }
    if (width < area.width) drawScrollbar(area, viewportOf(view, area.height), theme, focused);
  },

  measure(context) {
    const { pages, overflows } = viewOf(context);
    if (pages.count === 0) return { height: 1 };
    const rows = rowsFrom(pages, START, Math.max(1, context.size.height));
    const widest = rows.reduce((most, row) => Math.max(most, lineWidth(row)), 0);
    const width = widest + (overflows ? SCROLLBAR : 0);
    return { width, height: rows.length };
  },

  handle(event, context) {
    const { state, size } = context;
    const view = viewOf(context);
    const { pages, top } = view;
    if (!view.overflows) return false;
    const share = scrollbarShare(event, { ...size, y: 0 }, state);
    const step = scrollStep(event, size.height);
    if (share !== undefined) {
      const { total, shown } = viewportOf(view, size.height);
      state.top = share === 1 ? 'end' : placeAt(pages, share * (total - shown));
    } else if (step === undefined) {
      return false;
    } else if (Number.isFinite(step)) {
      const next = move(pages, top, step);
      state.top = move(pages, next, size.height).page === pages.count ? 'end' : next;
    } else {
      state.top = step > 0 ? 'end' : START;
    }
    return true;
  },

  isFocusable: (context) => viewOf(context).overflows,
  hints: (context) => (viewOf(context).overflows ? [{ keys: '↑↓', label: 'scroll' }] : []),
};
