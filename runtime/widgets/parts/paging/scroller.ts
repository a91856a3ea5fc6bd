/** What every widget of scrolling text shares. Each says only how its text is laid out. */
import type { Area } from '../../../screen/area.ts';
import type { InputEvent } from '../../../screen/events.ts';
import { type Alignment, widestLine } from '../../../screen/line.ts';
import type { Size } from '../../../screen/rect.ts';
import type { Context, Hint } from '../../widget.ts';
import { drawEmpty } from '../empty.ts';
import { Memo } from '../memo.ts';
import { drawScrollbar, type Grip, scrollbarShare, scrollStep, type Viewport } from '../scroll.ts';
import {
  lastTop,
  move,
  offsetOf,
  type Paged,
  type Place,
  placeAt,
  rowsFrom,
  START,
} from './place.ts';

export interface Scroller extends Grip {
  /** Scrolled to the end, it stays there as the text grows. Unset until the user scrolls. */
  top?: Place | 'end';
  readonly layouts: Memo<Map<number, Paged>>;
}

export interface Layout {
  /** What the rows depend on, apart from the width. */
  readonly inputs: readonly unknown[];
  at(width: number): Paged;
  readonly align?: Alignment;
  /** The first row in view until the user scrolls, if not the very first. */
  opening?(pages: Paged, width: number): Place;
}

interface View {
  readonly pages: Paged;
  readonly width: number;
  readonly overflows: boolean;
  readonly top: Place;
}

/** The scrollbar, and a space before it. */
const SCROLLBAR = 2;
const KEPT_LAYOUTS = 6;

export function newScroller(): Scroller {
  return { isHeld: false, layouts: new Memo() };
}

/** Measuring and drawing each ask for widths of their own, so several are kept. */
function pagesAt(width: number, layout: Layout, state: Scroller): Paged {
  const layouts = state.layouts.get(layout.inputs, () => new Map());
  const pages = layouts.get(width) ?? layout.at(Math.max(1, width));
  if (layouts.size > KEPT_LAYOUTS) layouts.clear();
  layouts.set(width, pages);
  return pages;
}

function viewOf(layout: Layout, state: Scroller, size: Size): View {
  const whole = pagesAt(size.width, layout, state);
  if (size.height === 0 || move(whole, START, size.height).page === whole.count) {
    return { pages: whole, width: size.width, overflows: false, top: START };
  }
  const width = size.width > 2 * SCROLLBAR ? size.width - SCROLLBAR : size.width;
  const pages = pagesAt(width, layout, state);
  const isPastEnd = (top: Place): boolean => move(pages, top, size.height).page === pages.count;
  const wanted = state.top ?? layout.opening?.(pages, width) ?? START;
  const top = wanted === 'end' || isPastEnd(wanted) ? lastTop(pages, size.height) : wanted;
  return { pages, width, overflows: true, top: move(pages, top, 0) };
}

function viewportOf({ pages, top }: View, height: number): Viewport {
  // Whole numbers add up exactly, which is how the scrollbar knows the end.
  const start = Math.ceil(offsetOf(pages, top));
  const end = Math.floor(offsetOf(pages, move(pages, top, height)));
  return { top: start, shown: end - start, total: pages.length };
}

/** All of a widget but its state. */
export function scrollingText<Options, State extends Scroller>(
  layoutOf: (context: Context<Options, State>) => Layout,
) {
  type Own = Context<Options, State>;
  const view = (context: Own): View => viewOf(layoutOf(context), context.state, context.size);
  return {
    draw(area: Area, context: Own): void {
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

    measure(context: Own): Partial<Size> {
      const { pages, overflows } = view(context);
      if (pages.count === 0) return { height: 1 };
      const rows = rowsFrom(pages, START, Math.max(1, context.size.height));
      const widest = widestLine(rows);
      return { width: widest + (overflows ? SCROLLBAR : 0), height: rows.length };
    },

    handle(event: InputEvent, context: Own): boolean {
      const { state, size } = context;
      const shown = view(context);
      const { pages, top } = shown;
      if (!shown.overflows) return false;
      const share = scrollbarShare(event, { ...size, y: 0 }, state);
      const step = scrollStep(event, size.height);
      if (share !== undefined) {
        const viewport = viewportOf(shown, size.height);
        state.top = share === 1 ? 'end' : placeAt(pages, share * (viewport.total - viewport.shown));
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

    isFocusable: (context: Own): boolean => view(context).overflows,
    hints: (context: Own): Hint[] =>
      view(context).overflows ? [{ keys: '↑↓', label: 'scroll' }] : [],
  };
}
