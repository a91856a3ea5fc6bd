import type { InputEvent, MouseEvent, WheelEvent } from '../screen/events.ts';
import { contains } from '../screen/rect.ts';
import type { Board } from './board.ts';
import { type Controls, commandsFor } from './commands.ts';
import type { Panel } from './panels/panel.ts';

/** Offers an event to a panel's widget, and gives whether it was used. */
function offer(panel: Panel | undefined, event: InputEvent): boolean {
  const isUsed = panel?.ask((widget, context) => widget.handle?.(event, context)) === true;
  if (isUsed) panel?.touch();
  return isUsed;
}

function point(event: MouseEvent | WheelEvent, board: Board): void {
  const under = board.canvas.panelAt(event.x, event.y);
  const isPress = event.type === 'mouse' && event.action === 'press';
  if (isPress && under && board.tabStops.includes(under)) board.focus(under);
  for (let panel = under; panel; panel = panel.seat.parent) {
    const { inner } = panel;
    if (event.type === 'mouse' && !contains(inner, event.x, event.y)) continue;
    if (offer(panel, { ...event, x: event.x - inner.x, y: event.y - inner.y })) return;
  }
}

/** Sends an event to the panel that it is for; a key that the panel has no use for runs a command. */
export function dispatch(event: InputEvent, controls: Controls): void {
  const { board } = controls;
  if (event.type === 'mouse' || event.type === 'wheel') point(event, board);
  else if (!offer(board.focused, event) && event.type === 'key') {
    commandsFor(controls)
      .find(({ key }) => key === event.key)
      ?.run(controls);
  }
}
