/** Moves the log's selection and scroll position. */
import { clamp } from '../../screen/rect.ts';
import { moveByRows, type PagePosition } from '../parts/paging/position.ts';
import { compare } from './entry.ts';
import { followEnd } from './model.ts';
import { contains, positionOf } from './sorted-entries.ts';
import type { State } from './state.ts';
import { isBefore, type View } from './view.ts';

/** Stops following, with an entry selected and the view at `top`. */
export function anchorAt(state: State, view: View, position: number, top = view.top): void {
  const { buffer } = view;
  const [selected, first, last] = [
    buffer.shown[position],
    buffer.shown[top.page],
    buffer.all.at(-1),
  ];
  if (!selected || !first || !last) return;
  const seen = state.anchor?.seen ?? last;
  // Retain newer entries only once the user nears them, so that scrolling does not retain ever
  // more.
  const nearest = buffer.shown[Math.min(position + view.height, buffer.shown.length - 1)];
  if (!state.anchor || (nearest && !buffer.isRetained(nearest))) buffer.retain();
  state.anchor = { selected, top: first, row: top.row, seen, entries: buffer.shown };
}

/** Selects an entry, and scrolls as little as it takes to show all of it, or else its start. */
export function select(state: State, view: View, wanted: number): void {
  const position = clamp(wanted, 0, view.pages.count - 1);
  const start = { page: position, row: 0 };
  const lowest = moveByRows(view.pages, start, view.ownRows(position) - Math.max(1, view.height));
  const top = isBefore(view.top, lowest) ? lowest : view.top;
  anchorAt(state, view, position, isBefore(start, top) ? start : top);
}

/** Selects an entry, and centres it if it is not already in view. */
function jumpTo(state: State, view: View, position: number): void {
  const isInView = position > view.top.page && position < view.bottom;
  const room = Math.max(0, view.height - view.ownRows(position));
  const middle = moveByRows(view.pages, { page: position, row: 0 }, -(room >> 1));
  anchorAt(state, view, position, isInView ? view.top : middle);
}

/** Scrolls, moving the selection only enough to keep it in view. At the end, following resumes. */
export function scrollTo(state: State, view: View, top: PagePosition, near = view.position): void {
  const { pages, height } = view;
  if (!isBefore(top, view.end)) {
    followEnd(state, view.buffer);
    return;
  }
  const bottom = moveByRows(pages, top, Math.max(0, height - 1)).page;
  anchorAt(state, view, clamp(near, Math.min(bottom, top.page + Math.sign(top.row)), bottom), top);
}

/**
 * Handles Up and Down. An entry taller than the view is scrolled through before the next is
 * selected.
 */
export function stepBy(state: State, view: View, step: 1 | -1): void {
  const { position, pages, top, height } = view;
  const bottom = moveByRows(pages, top, Math.max(0, height - 1));
  const hasMore =
    step < 0
      ? top.page === position && top.row > 0
      : bottom.page === position && bottom.row < view.ownRows(position) - 1;
  if (!state.anchor) {
    if (step < 0) anchorAt(state, view, position);
  } else if (hasMore) anchorAt(state, view, position, moveByRows(pages, top, step));
  else if (position + step >= pages.count) followEnd(state, view.buffer);
  else select(state, view, position + step);
}

/**
 * Selects the next search match down or up, wrapping at the ends. A step of 0 selects the nearest
 * at or above the selection.
 */
export function stepToMatch(state: State, view: View, step: 1 | 0 | -1): void {
  const { found, shown } = view.buffer;
  const from = shown[view.position];
  if (!from || found.length === 0) return;
  const before = positionOf(found, from);
  const index = contains(found, from) ? before + step : step > 0 ? before : before - 1;
  const target = step === 0 ? found[Math.max(0, index)] : found.at(index % found.length);
  if (target) jumpTo(state, view, positionOf(shown, target));
}

/** How many shown entries have arrived since the user scrolled back, and have not been in view. */
export function newCount({ anchor }: State, { buffer: { shown } }: View): number {
  if (!anchor) return 0;
  const at = positionOf(shown, anchor.seen);
  const next = shown[at];
  return shown.length - at - (next && compare(next, anchor.seen) === 0 ? 1 : 0);
}
