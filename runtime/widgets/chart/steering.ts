/** The keys and the mouse, as they move a chart's cursor. */

import type { InputEvent } from '../../screen/events.ts';
import { clamp } from '../../screen/rect.ts';
import { leftButton } from '../parts/events.ts';
import type { AxesLayout } from '../parts/plot/axes.ts';
import { valueAt } from '../parts/plot/scale.ts';
import { SIDEWAYS } from '../parts/scroll.ts';
import { type Cursor, cursorNear, stepped } from './cursor.ts';
import type { ChartData } from './data.ts';

const STEPS: ReadonlyMap<string, number> = new Map([
  ...SIDEWAYS,
  ['shift+left', -10],
  ['shift+right', 10],
]);

/** Where an event puts the cursor. Undefined if the event is not for it. */
export function steered(
  event: InputEvent,
  data: ChartData,
  cursor: Cursor | undefined,
  axes: AxesLayout | undefined,
): Cursor | undefined {
  if (event.type === 'mouse') {
    if (!leftButton(event, 'press', 'drag') || !axes) return undefined;
    const { x, rect } = axes;
    return cursorNear(data, valueAt(x, clamp((event.x - rect.x + 0.5) / rect.width, 0, 1)));
  }
  if (event.type !== 'key') return undefined;
  if (event.key === 'home') return cursorNear(data, -Infinity);
  const step = STEPS.get(event.key);
  if (event.key === 'end' || (step && !cursor)) return cursorNear(data, Infinity);
  if (!step || !cursor) return undefined;
  let moved = cursor;
  for (let left = Math.abs(step); left > 0; left--) moved = stepped(data, moved, step > 0 ? 1 : -1);
  return moved;
}
