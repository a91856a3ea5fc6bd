/** Handles the log's keys and mouse events. */
import type { InputEvent } from '../../screen/events.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { PLAIN } from '../../screen/style.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { filterHints, handleFilter, isOpen } from '../parts/filter.ts';
import { moveByRows, rowsFrom, START } from '../parts/paging/position.ts';
import { scrollbarFraction, scrollStep } from '../parts/scroll.ts';
import type { Hint } from '../widget.ts';
import { badgeOf, type Detail, detailOf } from './draw.ts';
import { type Level, levelOf, namedLevel } from './levels.ts';
import { followEnd } from './model.ts';
import { anchorAt, scrollTo, select, stepBy, stepToMatch } from './navigation.ts';
import type { LogContext, State } from './state.ts';
import { isBefore, updateView, type View } from './view.ts';

const HORIZONTAL_STEP = 12;
const ANY_LEVEL: Level = { name: '', priority: -Infinity, style: PLAIN };

/** Cycles the minimum level through the levels in the log, plus info, warning and error. */
function stepLevel(state: State, { buffer, levels, defaultMinLevel }: View, step: 1 | -1): void {
  const present = buffer.all.map((entry) => levelOf(levels, entry));
  const common = ['info', 'warning', 'error'].map((name) => namedLevel(levels, name));
  const byPriority = new Map([...present, ...common].map((level) => [level.priority, level]));
  const steps = [...byPriority.values()].sort((a, b) => a.priority - b.priority);
  const indexOf = (minLevel = ANY_LEVEL): number =>
    steps.filter(({ priority }) => priority < minLevel.priority).length;
  const from = indexOf(state.minLevel ?? defaultMinLevel);
  const to = from + step >= steps.length ? 0 : from + step < 0 ? steps.length - 1 : from + step;
  state.minLevel = to === indexOf(defaultMinLevel) ? undefined : to === 0 ? ANY_LEVEL : steps[to];
}

function shiftBy(state: State, { rowOptions, pages, top, height }: View, step: 1 | -1): boolean {
  const isCut = rowsFrom(pages, top, height).some((row) => lineWidth(row) > rowOptions.width);
  if (rowOptions.wrap || (step > 0 ? !isCut : state.shift === 0)) return false;
  state.shift += step * HORIZONTAL_STEP;
  return true;
}

/**
 * Esc clears the first of these that is set: the search, the filter, the level, the scroll
 * position.
 */
function handleEscape(state: State, view: View, event: InputEvent): boolean {
  if (handleFilter(state.search, event) || handleFilter(state.filter, event)) return true;
  if (state.minLevel) state.minLevel = undefined;
  else if (state.anchor || state.shift > 0) {
    state.shift = 0;
    followEnd(state, view.buffer);
  } else return false;
  return true;
}

function handleKey(key: string, state: State, view: View): boolean {
  if (key === 'left' || key === 'right') return shiftBy(state, view, key === 'left' ? -1 : 1);
  if (key === 'f')
    Object.assign(state.search, { isTyping: true, cursor: state.search.text.length });
  else if (key === 'l' || key === 'L') stepLevel(state, view, key === 'l' ? 1 : -1);
  else if (key === 'w') state.wrap = !view.rowOptions.wrap;
  else if ((key === 'n' || key === 'N') && isOpen(state.search))
    stepToMatch(state, view, key === 'n' ? 1 : -1);
  else if (key === 'enter' && view.pages.count > 0) {
    anchorAt(state, view, view.position);
    state.detailTop = 0;
  } else return false;
  return true;
}

function handleScroll(event: InputEvent, state: State, view: View): boolean {
  const { pages, top, height, position } = view;
  const step = scrollStep(event, height);
  if (step === undefined) return false;
  const isWheel = event.type === 'wheel';
  if (step === Infinity) followEnd(state, view.buffer);
  else if (step === -Infinity) select(state, view, 0);
  else if (Math.abs(step) === 1 || (isWheel && !isBefore(START, view.end)))
    stepBy(state, view, step < 0 ? -1 : 1);
  else if (step < 0 && !isBefore(START, top)) select(state, view, isWheel ? position - 1 : 0);
  else {
    // A page key turns the page, and the selection keeps its place on the screen.
    const next = moveByRows(pages, top, step);
    scrollTo(state, view, next, isWheel ? position : position + next.page - top.page);
  }
  return true;
}

function handleMouse(event: InputEvent, context: LogContext, view: View): boolean {
  const { state, size } = context;
  const { pages, top, end, height } = view;
  const track = { y: 0, width: size.width, height };
  const fraction = isBefore(START, end) ? scrollbarFraction(event, track, state) : undefined;
  if (fraction !== undefined) {
    scrollTo(state, view, fraction === 1 ? end : { page: Math.round(fraction * end.page), row: 0 });
    return true;
  }
  const click = leftButton(event, 'press');
  if (!click) return false;
  const { page } = moveByRows(pages, top, click.y);
  if (click.y < 0 || click.y >= height || page >= pages.count) return false;
  const isOnBadge = click.y === height - 1 && click.x >= (badgeOf(context, view)?.x ?? Infinity);
  if (isOnBadge) followEnd(state, view.buffer);
  else if (state.anchor && page === view.position) state.detailTop = 0;
  else anchorAt(state, view, page);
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
  const fraction = scrollbarFraction(event, { ...size, y: 0 }, state);
  if (key === 'escape' || key === 'enter') state.detailTop = undefined;
  else if (step !== undefined) state.detailTop = clamp(detail.top + step, 0, furthest);
  else if (fraction !== undefined) state.detailTop = Math.round(fraction * Math.max(0, furthest));
  else if (key === 'left' || key === 'right') {
    select(state, view, view.position + (key === 'left' ? -1 : 1));
    state.detailTop = 0;
  } else return false;
  return true;
}

export function handleLog(event: InputEvent, context: LogContext): boolean {
  const { state } = context;
  const { filter, search } = state;
  const view = updateView(context);
  const detail = detailOf(context, view);
  if (detail) return handleDetail(event, context, view, detail);
  state.detailTop = undefined;
  const previousSearch = search.text;
  if (search.isTyping && handleFilter(search, event)) {
    if (search.text !== previousSearch) stepToMatch(state, updateView(context), 0);
    return true;
  }
  const key = keyOf(event);
  if (key === 'escape' && !filter.isTyping) return handleEscape(state, view, event);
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
  const { filter, search, anchor } = state;
  const hint = (keys: string, label: string): Hint => ({ keys, label });
  if (state.detailTop !== undefined)
    return [hint('esc', 'back'), hint('←→', 'other records'), hint('↑↓', 'scroll')];
  if (filter.isTyping || search.isTyping) return filterHints(filter.isTyping ? filter : search);
  const isNarrowed = isOpen(search) || isOpen(filter) || state.minLevel !== undefined;
  const isWrapped = state.wrap ?? options.wrap;
  return [
    ...(isOpen(search) ? [hint('n N', 'next, previous')] : []),
    anchor ? hint('end', 'follow') : hint('↑', 'back'),
    ...(isNarrowed ? [hint('esc', 'clear')] : []),
    hint('/', 'filter'),
    hint('f', 'find'),
    hint('l', 'level'),
    hint('enter', 'open'),
    hint('w', isWrapped ? 'unwrap' : 'wrap'),
  ];
}
