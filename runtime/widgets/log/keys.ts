import type { InputEvent } from '../../screen/events.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { PLAIN } from '../../screen/style.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { filterHints, handleFilter, isOpen } from '../parts/filter.ts';
import { move, rowsFrom, START } from '../parts/paging/place.ts';
import { scrollbarShare, scrollStep } from '../parts/scroll.ts';
import type { Hint } from '../widget.ts';
import { badgeOf, type Detail, detailOf } from './draw.ts';
import { type Level, levelOf, namedLevel } from './levels.ts';
import { follow } from './model.ts';
import { scrollTo, select, stepBy, stepFound, stopAt } from './moves.ts';
import type { LogContext, State } from './state.ts';
import { isBefore, type View, viewOf } from './view.ts';

const SHIFT = 12;
const ANY_LEVEL: Level = { name: '', priority: -Infinity, style: PLAIN };

/** Steps round the levels that are in the log, and the three that may be at any moment. */
function stepLevel(state: State, { timeline, levels, usualLeast }: View, step: 1 | -1): void {
  const present = timeline.all.map((entry) => levelOf(levels, entry));
  const usual = ['info', 'warning', 'error'].map((name) => namedLevel(levels, name));
  const byPriority = new Map([...present, ...usual].map((level) => [level.priority, level]));
  const steps = [...byPriority.values()].sort((a, b) => a.priority - b.priority);
  const indexOf = (least = ANY_LEVEL): number =>
    steps.filter(({ priority }) => priority < least.priority).length;
  const from = indexOf(state.least ?? usualLeast);
  const to = from + step >= steps.length ? 0 : from + step < 0 ? steps.length - 1 : from + step;
  state.least = to === indexOf(usualLeast) ? undefined : to === 0 ? ANY_LEVEL : steps[to];
}

function shiftBy(state: State, { look, pages, top, height }: View, step: 1 | -1): boolean {
  const isCut = rowsFrom(pages, top, height).some((row) => lineWidth(row) > look.width);
  if (look.wrap || (step > 0 ? !isCut : state.shift === 0)) return false;
  state.shift += step * SHIFT;
  return true;
}

/** Undoes the last thing that is likely to have been done. */
function undo(state: State, view: View, event: InputEvent): boolean {
  if (handleFilter(state.search, event) || handleFilter(state.filter, event)) return true;
  if (state.least) state.least = undefined;
  else if (state.spot || state.shift > 0) {
    state.shift = 0;
    follow(state, view.timeline);
  } else return false;
  return true;
}

function handleKey(key: string, state: State, view: View): boolean {
  if (key === 'left' || key === 'right') return shiftBy(state, view, key === 'left' ? -1 : 1);
  if (key === 'f')
    Object.assign(state.search, { isTyping: true, cursor: state.search.text.length });
  else if (key === 'l' || key === 'L') stepLevel(state, view, key === 'l' ? 1 : -1);
  else if (key === 'w') state.wrap = !view.look.wrap;
  else if ((key === 'n' || key === 'N') && isOpen(state.search))
    stepFound(state, view, key === 'n' ? 1 : -1);
  else if (key === 'enter' && view.pages.count > 0) {
    stopAt(state, view, view.position);
    state.detailTop = 0;
  } else return false;
  return true;
}

function handleScroll(event: InputEvent, state: State, view: View): boolean {
  const { pages, top, height, position } = view;
  const step = scrollStep(event, height);
  if (step === undefined) return false;
  const isWheel = event.type === 'wheel';
  if (step === Infinity) follow(state, view.timeline);
  else if (step === -Infinity) select(state, view, 0);
  else if (Math.abs(step) === 1 || (isWheel && !isBefore(START, view.end)))
    stepBy(state, view, step < 0 ? -1 : 1);
  else if (step < 0 && !isBefore(START, top)) select(state, view, isWheel ? position - 1 : 0);
  else {
    // A page key turns the page, and the selection keeps its place on the screen.
    const next = move(pages, top, step);
    scrollTo(state, view, next, isWheel ? position : position + next.page - top.page);
  }
  return true;
}

function handleMouse(event: InputEvent, context: LogContext, view: View): boolean {
  const { state, size } = context;
  const { pages, top, end, height } = view;
  const track = { y: 0, width: size.width, height };
  const share = isBefore(START, end) ? scrollbarShare(event, track, state) : undefined;
  if (share !== undefined) {
    scrollTo(state, view, share === 1 ? end : { page: Math.round(share * end.page), row: 0 });
    return true;
  }
  const click = leftButton(event, 'press');
  if (!click) return false;
  const { page } = move(pages, top, click.y);
  if (click.y < 0 || click.y >= height || page >= pages.count) return false;
  const isOnBadge = click.y === height - 1 && click.x >= (badgeOf(context, view)?.x ?? Infinity);
  if (isOnBadge) follow(state, view.timeline);
  else if (state.spot && page === view.position) state.detailTop = 0;
  else stopAt(state, view, page);
  return true;
}

function handleDetail(
  event: InputEvent,
  { state, size }: LogContext,
  view: View,
  detail: Detail,
): boolean {
  const key = keyOf(event);
  const furthest = detail.total - detail.shown;
  const step = scrollStep(event, size.height);
  const share = scrollbarShare(event, { ...size, y: 0 }, state);
  if (key === 'escape' || key === 'enter') state.detailTop = undefined;
  else if (step !== undefined) state.detailTop = clamp(detail.top + step, 0, furthest);
  else if (share !== undefined) state.detailTop = Math.round(share * Math.max(0, furthest));
  else if (key === 'left' || key === 'right') {
    select(state, view, view.position + (key === 'left' ? -1 : 1));
    state.detailTop = 0;
  } else return false;
  return true;
}

export function handleLog(event: InputEvent, context: LogContext): boolean {
  const { state } = context;
  const { filter, search } = state;
  const view = viewOf(context);
  const detail = detailOf(context, view);
  if (detail) return handleDetail(event, context, view, detail);
  state.detailTop = undefined;
  const sought = search.text;
  if (search.isTyping && handleFilter(search, event)) {
    if (search.text !== sought) stepFound(state, viewOf(context), 0);
    return true;
  }
  const key = keyOf(event);
  if (key === 'escape' && !filter.isTyping) return undo(state, view, event);
  if (event.type === 'wheel' && (event.direction === 'left' || event.direction === 'right'))
    return handleKey(event.direction, state, view);
  return (
    handleFilter(filter, event) ||
    handleKey(key, state, view) ||
    handleScroll(event, state, view) ||
    handleMouse(event, context, view)
  );
}

export function logHints({ state, options }: LogContext): Hint[] {
  const { filter, search, spot } = state;
  const hint = (keys: string, label: string): Hint => ({ keys, label });
  if (state.detailTop !== undefined)
    return [hint('esc', 'back'), hint('←→', 'other records'), hint('↑↓', 'scroll')];
  if (filter.isTyping || search.isTyping) return filterHints(filter.isTyping ? filter : search);
  const isNarrowed = isOpen(search) || isOpen(filter) || state.least !== undefined;
  const isWrapped = state.wrap ?? options.wrap;
  return [
    ...(isOpen(search) ? [hint('n N', 'next, previous')] : []),
    spot ? hint('end', 'follow') : hint('↑', 'back'),
    ...(isNarrowed ? [hint('esc', 'clear')] : []),
    hint('/', 'filter'),
    hint('f', 'find'),
    hint('l', 'level'),
    hint('enter', 'open'),
    hint('w', isWrapped ? 'unwrap' : 'wrap'),
  ];
}
