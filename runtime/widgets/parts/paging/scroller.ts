/** The behaviour shared by `text`, `code` and `markdown`, which each supply only a `Layout`. */
import type { Area } from '../../../screen/area.ts';
import type { InputEvent } from '../../../screen/events.ts';
import { type Alignment, widestLine } from '../../../screen/line.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Context, Hint } from '../../widget.ts';
import { drawEmpty } from '../empty-state.ts';
import { Memo } from '../memo.ts';
import {
  type DragState,
  drawScrollbar,
  scrollbarFraction,
  scrollStep,
  type Viewport,
} from '../scroll.ts';
import {
  lastTop,
  moveByRows,
  offsetOf,
  type Paged,
  type PagePosition,
  positionAt,
  rowsFrom,
  START,
} from './position.ts';

export interface Scroller extends DragState {
  /** The first row in view, unset until the user scrolls. `end` follows the text as it grows. */
  top?: PagePosition | 'end';
  readonly layouts: Memo<Map<number, Paged>>;
}

export interface Layout {
  /** The values that the rows depend on, apart from the width. */
  readonly inputs: readonly unknown[];
  at(width: number): Paged;
  readonly align?: Alignment;
  /** The first row in view until the user scrolls, if not the very first. */
  initialTop?(pages: Paged, width: number): PagePosition;
}

interface View {
  readonly pages: Paged;
  readonly width: number;
  readonly overflows: boolean;
  readonly top: PagePosition;
}

/** The scrollbar, and a space before it. */
const SCROLLBAR_WIDTH = 2;
const MAX_CACHED_LAYOUTS = 6;

export function newScroller(): Scroller {
  return { isDragging: false, layouts: new Memo() };
}

/** Measuring and drawing use different widths, so the layouts for several are cached. */
function pagesAt(width: number, layout: Layout, state: Scroller): Paged {
  const layouts = state.layouts.get(layout.inputs, () => new Map());
  const pages = layouts.get(width) ?? layout.at(Math.max(1, width));
  if (layouts.size > MAX_CACHED_LAYOUTS) layouts.clear();
  layouts.set(width, pages);
  return pages;
}

function viewOf(layout: Layout, state: Scroller, size: Size): View {
  const whole = pagesAt(size.width, layout, state);
  if (size.height === 0 || moveByRows(whole, START, size.height).page === whole.count) {
    return { pages: whole, width: size.width, overflows: false, top: START };
  }
  const width = size.width > 2 * SCROLLBAR_WIDTH ? size.width - SCROLLBAR_WIDTH : size.width;
  const pages = pagesAt(width, layout, state);
  const isPastEnd = (top: PagePosition): boolean =>
    moveByRows(pages, top, size.height).page === pages.count;
  const wanted = state.top ?? layout.initialTop?.(pages, width) ?? START;
  const top = wanted === 'end' || isPastEnd(wanted) ? lastTop(pages, size.height) : wanted;
  return { pages, width, overflows: true, top: moveByRows(pages, top, 0) };
}

function viewportOf({ pages, top }: View, height: number): Viewport {
  // Rounded so that `top + shown` equals `total` exactly at the end, which the scrollbar tests.
  const start = Math.ceil(offsetOf(pages, top));
  const end = Math.floor(offsetOf(pages, moveByRows(pages, top, height)));
  return { top: start, shown: end - start, total: pages.length };
}

/** Creates every member of a scrolling text widget except `state`. */
export function scrollingText<Options, State extends Scroller>(
  layoutOf: (context: Context<Options, State>) => Layout,
) {
  type ScrollerContext = Context<Options, State>;
  const view = (context: ScrollerContext): View =>
    viewOf(layoutOf(context), context.state, context.size);
  return {
    draw(area: Area, context: ScrollerContext): void {
      const { theme, focused } = context;
      const { align } = layoutOf(context);
      const shown = view(context);
      const { pages, width, top } = shown;
      if (pages.count === 0) drawEmpty(area, theme);
      for (const [y, row] of rowsFrom(pages, top, area.height).entries()) {
        area.line(0, y, row, { width, align });
      }
      if (width < area.width) drawScrollbar(area, viewportOf(shown, area.height), theme, focused);
    },

    measure(context: ScrollerContext): Partial<Size> {
      const { pages, overflows } = view(context);
      if (pages.count === 0) return { height: 1 };
      const rows = rowsFrom(pages, START, Math.max(1, context.size.height));
      const widest = widestLine(rows);
      return { width: widest + (overflows ? SCROLLBAR_WIDTH : 0), height: rows.length };
    },

    handle(event: InputEvent, context: ScrollerContext): boolean {
      const { state, size } = context;
      const shown = view(context);
      const { pages, top } = shown;
      if (!shown.overflows) return false;
      const fraction = scrollbarFraction(event, { ...size, y: 0 }, state);
      const step = scrollStep(event, size.height);
      if (fraction !== undefined) {
        const viewport = viewportOf(shown, size.height);
        state.top =
          fraction === 1 ? 'end' : positionAt(pages, fraction * (viewport.total - viewport.shown));
      } else if (step === undefined) {
        return false;
      } else if (Number.isFinite(step)) {
        const next = moveByRows(pages, top, step);
        state.top = moveByRows(pages, next, size.height).page === pages.count ? 'end' : next;
      } else {
        state.top = step > 0 ? 'end' : START;
      }
      return true;
    },

    resetView(state: State): void {
      state.top = undefined;
    },

    isFocusable: (context: ScrollerContext): boolean => view(context).overflows,
    hints: (context: ScrollerContext): Hint[] =>
      view(context).overflows ? [{ keys: '↑↓', label: 'scroll' }] : [],
  };
}
