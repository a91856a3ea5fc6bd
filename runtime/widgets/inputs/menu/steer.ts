/** What keys and the mouse do in a menu. Each gives the entry chosen, or else whether it was used. */
import type { InputEvent, MouseEvent } from '../../../screen/events.ts';
import { lineText } from '../../../screen/line.ts';
import { clamp } from '../../../screen/rect.ts';
import { keyOf } from '../../parts/events.ts';
import { stepAlong } from '../strip.ts';
import type { Entry } from './entries.ts';
import { hit, type Level, START, type State } from './levels.ts';

type Outcome = Entry | boolean;

/** Makes an entry current, which closes the drop-downs after its level; and may open its own. */
function goTo(state: State, { depth, entries, strip }: Level, index: number, opens = false): true {
  const entry = entries[index];
  const place = { key: entry?.key ?? '', index, top: strip.top };
  state.path = [...state.path.slice(0, depth), place, ...(opens && entry?.entries ? [START] : [])];
  return true;
}

/** The entry `step` away, past any line. A single step may go round. */
function stepped({ entries, current }: Level, step: number, wraps: boolean): number {
  const { length } = entries;
  const index =
    wraps && Math.abs(step) === 1
      ? (current + step + length) % length
      : clamp(current + step, 0, length - 1);
  return entries[index]?.isLine ? index + Math.sign(step) : index;
}

function nextWith(letter: string, { entries, current }: Level): number | undefined {
  const starting = [...entries.keys()].filter((index) =>
    lineText(entries[index]?.label() ?? [])
      .toLowerCase()
      .startsWith(letter.toLowerCase()),
  );
  return starting.find((index) => index > current) ?? starting[0];
}

function byKey(event: InputEvent, state: State, first: Level, last: Level): Outcome {
  const key = keyOf(event);
  const entry = last.entries[last.current];
  const isOpen = last !== first;
  const inward = last.strip.isRow ? 'down' : 'right';
  if (entry?.entries && ['enter', 'space', inward].includes(key))
    return goTo(state, last, last.current, true);
  if (key === 'enter' || key === 'space') return entry ?? false;
  const named =
    isOpen && event.type === 'key' && event.text ? nextWith(event.text, last) : undefined;
  if (named !== undefined) return goTo(state, last, named);
  const step = stepAlong(last.strip, event);
  if (step !== undefined) return goTo(state, last, stepped(last, step, key !== ''));
  if (!isOpen || key === 'tab' || key === 'shift+tab') return false;
  if (first.strip.isRow && (key === 'right' || (key === 'left' && last.depth === 1)))
    return goTo(state, first, stepped(first, key === 'right' ? 1 : -1, true), true);
  if (key === 'escape' || key === 'left') state.path.pop();
  // An open menu keeps every other key, so that a slip does nothing behind it.
  return true;
}

function byMouse(event: MouseEvent, state: State, levels: readonly Level[]): Outcome {
  const { action, button, x, y } = event;
  const { level, index } = hit(levels, x, y);
  const entry = level?.entries[index ?? -1];
  const isOpen = levels.length > 1;
  const spot = entry && `${level?.depth} ${entry.key}`;
  const { held } = state;
  state.held = button === 'left' && action !== 'release' ? spot : undefined;
  if (action === 'release') return entry && !entry.entries && spot === held ? entry : isOpen;
  if (action === 'move' ? !isOpen : button !== 'left') return isOpen;
  if (level && index !== undefined) {
    const isOpenHere = index === level.current && level.depth < levels.length - 1;
    const closes = action === 'press' && level.depth === 0 && isOpenHere;
    return goTo(state, level, index, !closes);
  }
  const step =
    level && stepAlong(level.strip, { ...event, x: x - level.rect.x, y: y - level.rect.y });
  if (level && step !== undefined) return goTo(state, level, stepped(level, step, false));
  if (action === 'press' && !level?.box) state.path.splice(1);
  return isOpen;
}

export function steer(event: InputEvent, state: State, levels: readonly Level[]): Outcome {
  const [first, last] = [levels[0], levels.at(-1)];
  if (!first || !last) return false;
  return event.type === 'mouse' ? byMouse(event, state, levels) : byKey(event, state, first, last);
}
