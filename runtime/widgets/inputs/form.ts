import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { measureStack, stack } from '../../layout/stack.ts';
import type { Widget } from '../widget.ts';
import { keyOf } from './events.ts';

export const form: Widget<Resolved<typeof schema.form>> = {
  isForm: true,
  draw() {},
  arrange: ({ size, options }, children) => stack(children, size, 'height', options),
  measure: ({ size, options }, children) => measureStack(children, size, 'height', options),

  // It never has focus itself: these are the keys that the inputs in it leave.
  isFocusable: () => false,
  handle(event, _, effects) {
    const key = keyOf(event);
    if (key === 'enter' || key === 'ctrl+s') return effects.submit();
    if (key !== 'up' && key !== 'down') return false;
    effects.moveFocus(key === 'up' ? -1 : 1);
    return true;
  },

  hints: ({ options }) => [
    ...(options['on-submit'] ? [{ keys: 'enter', label: 'submit' }] : []),
    { keys: '↑↓', label: 'move' },
  ],
};
