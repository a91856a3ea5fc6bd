import type { KeyEvent, PasteEvent } from '../../screen/events.ts';
import type { Controls } from '../controls.ts';
import { pathToRoot } from '../panels/panel.ts';
import { boundKeys } from './bound-keys.ts';
import { commandsFor } from './commands.ts';
import { dispatch, runOnSelect } from './dispatch.ts';

/**
 * A key goes to the first of these that has a use for it: a widget that is being typed in or has a
 * popup open; the dashboard's own keys; the focused widget and the containers around it; a command.
 */
export function routeKey(event: KeyEvent | PasteEvent, controls: Controls): void {
  const { focused } = controls.view.navigation;
  const key = event.type === 'key' ? event.key : '';
  const isChord = /^(?:ctrl|alt)\+/.test(key);
  const isFirst = focused !== undefined && (focused.isOpen || (focused.isTyping && !isChord));
  if (isFirst && dispatch(focused, event, controls)) return;
  const bound = boundKeys(controls).find((each) => each.key === key && !each.isSelect);
  if (bound) {
    bound.run();
    return;
  }
  if (focused && !isFirst && dispatch(focused, event, controls)) return;
  if (focused && key === 'enter' && runOnSelect(focused, controls)) return;
  if (
    pathToRoot(focused?.position.parent).some((container) => dispatch(container, event, controls))
  )
    return;
  commandsFor(controls)
    .find((command) => command.key === key)
    ?.run(controls);
}
