/** Ways of getting about the log. */
import { clamp } from '../../screen/rect.ts';
import { move, type Place } from '../parts/paging/place.ts';
import { compare } from './entry.ts';
import { follow } from './model.ts';
import { holds, positionOf } from './ranked.ts';
import type { State } from './state.ts';
import { isBefore, type View } from './view.ts';

/** Stops following, with an entry selected and the view at `top`. */
export function stopAt(state: State, view: View, position: number, top = view.top): void {
  const { timeline } = view;
  const [selected, first, last] = [
    timeline.shown[position],
    timeline.shown[top.page],
    timeline.all.at(-1),
  ];
  if (!selected || !first || !last) return;
  const seen = state.spot?.seen ?? last;
  // Moving about among what is held need not hold any more.
  const nearest = timeline.shown[Math.min(position + view.height, timeline.shown.length - 1)];
  if (!state.spot || (nearest && !timeline.isHeld(nearest))) timeline.hold();
  state.spot = { selected, top: first, row: top.row, seen, among: timeline.shown };
}

/** Selects an entry, and scrolls as little as it takes to show it all, or else its start. */
export function select(state: State, view: View, wanted: number): void {
  const position = clamp(wanted, 0, view.pages.count - 1);
  const start = { page: position, row: 0 };
  const lowest = move(view.pages, start, view.ownRows(position) - Math.max(1, view.height));
  const top = isBefore(view.top, lowest) ? lowest : view.top;
  stopAt(state, view, position, isBefore(start, top) ? start : top);
}

/** Selects an entry that may be far away. If it is, it comes to the middle, with what is around it. */
function jumpTo(state: State, view: View, position: number): void {
  const isInView = position > view.top.page && position < view.bottom;
  const room = Math.max(0, view.height - view.ownRows(position));
  const middle = move(view.pages, { page: position, row: 0 }, -(room >> 1));
  stopAt(state, view, position, isInView ? view.top : middle);
}

/** Moves the view, and the selection only as far as it takes to stay in it. The end follows again. */
export function scrollTo(state: State, view: View, top: Place, near = view.position): void {
  const { pages, height } = view;
  if (!isBefore(top, view.end)) {
    follow(state, view.timeline);
    return;
  }
  const bottom = move(pages, top, Math.max(0, height - 1)).page;
  stopAt(state, view, clamp(near, Math.min(bottom, top.page + Math.sign(top.row)), bottom), top);
}

/** Up and down. An entry that is taller than the view is read through before it is left. */
export function stepBy(state: State, view: View, step: 1 | -1): void {
  const { position, pages, top, height } = view;
  const bottom = move(pages, top, Math.max(0, height - 1));
  const hasMore =
    step < 0
      ? top.page === position && top.row > 0
      : bottom.page === position && bottom.row < view.ownRows(position) - 1;
  if (!state.spot) {
    if (step < 0) stopAt(state, view, position);
  } else if (hasMore) stopAt(state, view, position, move(pages, top, step));
  else if (position + step >= pages.count) follow(state, view.timeline);
  else select(state, view, position + step);
}

/** The next match down or up, round the ends. A step of 0 is the nearest at or above the selection. */
export function stepFound(state: State, view: View, step: 1 | 0 | -1): void {
  const { found, shown } = view.timeline;
  const from = shown[view.position];
  if (!from || found.length === 0) return;
  const before = positionOf(found, from);
  const index = holds(found, from) ? before + step : step > 0 ? before : before - 1;
  const target = step === 0 ? found[Math.max(0, index)] : found.at(index % found.length);
  if (target) jumpTo(state, view, positionOf(shown, target));
}

/** How many shown entries have come since the reader scrolled back, and have not been in view. */
export function newCount({ spot }: State, { timeline: { shown } }: View): number {
  if (!spot) return 0;
  const at = positionOf(shown, spot.seen);
  const next = shown[at];
  return shown.length - at - (next && compare(next, spot.seen) === 0 ? 1 : 0);
}
