/** Keys and the mouse in a menu. A handler returns the entry chosen, or whether it used the event. */
import type { InputEvent, MouseEvent } from '../../../screen/events.ts';
import { lineText } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { keyOf } from '../../parts/events.ts';
import { navigationStep } from '../item-layout.ts';
import type { Entry } from './entries.ts';
import { FIRST_ENTRY, hitTest, type Level, type State } from './levels.ts';

type Outcome = Entry | boolean;

/** Makes an entry current, and closes the deeper drop-downs. With `opens`, it opens the entry's own. */
function setCurrent(
  state: State,
  { depth, entries, layout }: Level,
  index: number,
  opens = false,
): true {
  const entry = entries[index];
  const current = { key: entry?.key ?? '', index, top: layout.top };
  state.path = [
    ...state.path.slice(0, depth),
    current,
    ...(opens && entry?.entries ? [FIRST_ENTRY] : []),
  ];
  return true;
}

/** The index `step` entries away, skipping a separator. With `wraps`, a single step wraps around. */
function indexAfterStep({ entries, current }: Level, step: number, wraps: boolean): number {
  const { length } = entries;
  const index =
    wraps && Math.abs(step) === 1
      ? (current + step + length) % length
      : clamp(current + step, 0, length - 1);
  return entries[index]?.isSeparator ? index + Math.sign(step) : index;
}

function nextStartingWith(letter: string, { entries, current }: Level): number | undefined {
  const starting = [...entries.keys()].filter((index) =>
    lineText(entries[index]?.label() ?? [])
      .toLowerCase()
      .startsWith(letter.toLowerCase()),
  );
  return starting.find((index) => index > current) ?? starting[0];
}

function handleKey(event: InputEvent, state: State, first: Level, last: Level): Outcome {
  const key = keyOf(event);
  const entry = last.entries[last.current];
  const isOpen = last !== first;
  const inward = last.layout.isRow ? 'down' : 'right';
  if (entry?.entries && ['enter', 'space', inward].includes(key))
    return setCurrent(state, last, last.current, true);
  if (key === 'enter' || key === 'space') return entry ?? false;
  const named =
    isOpen && event.type === 'key' && event.text ? nextStartingWith(event.text, last) : undefined;
  if (named !== undefined) return setCurrent(state, last, named);
  const step = navigationStep(last.layout, event);
  if (step !== undefined) return setCurrent(state, last, indexAfterStep(last, step, key !== ''));
  if (!isOpen || key === 'tab' || key === 'shift+tab') return false;
  if (first.layout.isRow && (key === 'right' || (key === 'left' && last.depth === 1)))
    return setCurrent(state, first, indexAfterStep(first, key === 'right' ? 1 : -1, true), true);
  if (key === 'escape' || key === 'left') state.path.pop();
  // An open menu consumes every other key, so that a mistyped one does nothing behind it.
  return true;
}

function handleMouse(event: MouseEvent, state: State, levels: readonly Level[]): Outcome {
  const { action, button, x, y } = event;
  const { level, index } = hitTest(levels, x, y);
  const entry = level?.entries[index ?? -1];
  const isOpen = levels.length > 1;
  const target = entry && `${level?.depth} ${entry.key}`;
  const { pressed } = state;
  state.pressed = button === 'left' && action !== 'release' ? target : undefined;
  if (action === 'release') return entry && !entry.entries && target === pressed ? entry : isOpen;
  if (action === 'move' ? !isOpen : button !== 'left') return isOpen;
  if (level && index !== undefined) {
    const isOpenHere = index === level.current && level.depth < levels.length - 1;
    const closes = action === 'press' && level.depth === 0 && isOpenHere;
    return setCurrent(state, level, index, !closes);
  }
  const step =
    level && navigationStep(level.layout, { ...event, x: x - level.rect.x, y: y - level.rect.y });
  if (level && step !== undefined)
    return setCurrent(state, level, indexAfterStep(level, step, false));
  if (action === 'press' && !level?.box) state.path.splice(1);
  return isOpen;
}

export function handleMenuEvent(
  event: InputEvent,
  state: State,
  levels: readonly Level[],
): Outcome {
  const [first, last] = [levels[0], levels.at(-1)];
  if (!first || !last) return false;
  return event.type === 'mouse'
    ? handleMouse(event, state, levels)
    : handleKey(event, state, first, last);
}
