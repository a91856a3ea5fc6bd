/** Moves a chart's cursor in response to keys and the mouse. */

import type { InputEvent } from '../../screen/events.ts';
import { clamp } from '../../screen/rect.ts';
import { leftButton } from '../parts/events.ts';
import type { AxesLayout } from '../parts/plot/axes.ts';
import { interpolate } from '../parts/plot/scale.ts';
import { HORIZONTAL_STEPS } from '../parts/scroll.ts';
import { type Cursor, cursorNear, stepCursor } from './cursor.ts';
import type { ChartData } from './data.ts';

const STEP_KEYS: ReadonlyMap<string, number> = new Map([
  ...HORIZONTAL_STEPS,
  ['shift+left', -10],
  ['shift+right', 10],
]);

/** Returns the cursor's new position, or undefined if the event does not move the cursor. */
export function cursorAfterEvent(
  event: InputEvent,
  data: ChartData,
  cursor: Cursor | undefined,
  axes: AxesLayout | undefined,
): Cursor | undefined {
  if (event.type === 'mouse') {
    if (!leftButton(event, 'press', 'drag') || !axes) return undefined;
    const { x, rect } = axes;
    return cursorNear(data, interpolate(x, clamp((event.x - rect.x + 0.5) / rect.width, 0, 1)));
  }
  if (event.type !== 'key') return undefined;
  if (event.key === 'home') return cursorNear(data, -Infinity);
  const step = STEP_KEYS.get(event.key);
  if (event.key === 'end' || (step && !cursor)) return cursorNear(data, Infinity);
  if (!step || !cursor) return undefined;
  let moved = cursor;
  for (let left = Math.abs(step); left > 0; left--)
    moved = stepCursor(data, moved, step > 0 ? 1 : -1);
  return moved;
}
