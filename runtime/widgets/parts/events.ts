import type { InputEvent, MouseEvent } from '../../screen/events.ts';

/** The key that was pressed; empty for any other event. */
export function keyOf(event: InputEvent): string {
  return event.type === 'key' ? event.key : '';
}

/** Returns the event if it is one of these actions of the left mouse button. */
export function leftButton(
  event: InputEvent,
  ...actions: MouseEvent['action'][]
): MouseEvent | undefined {
  const isLeft = event.type === 'mouse' && event.button === 'left';
  return isLeft && actions.includes(event.action) ? event : undefined;
}
