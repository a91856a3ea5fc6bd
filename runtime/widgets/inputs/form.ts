import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { distribute } from '../../layout/sizes.ts';
import { type Box, layoutStack, measureStack } from '../../layout/stack.ts';
import type { Size } from '../../screen/rect.ts';
import { keyOf } from '../parts/events.ts';
import {
  applyScroll,
  lengthInCells,
  MAX_CONTENT_SIZE,
  type ScrollViewState,
  scrollView,
} from '../parts/scroll-view.ts';
import type { Widget } from '../widget.ts';

/** The least height of a child that may shrink, such as a long list. */
const MIN_FLEXIBLE_ROWS = 5;

/** Gives a child a minimum height, since a field squeezed to nothing would still take keys. */
function withMinHeight(child: Box, room: Size): Box & { readonly min: number } {
  const natural = child.measure(room).height ?? Infinity;
  const isAuto = child.size === 'auto';
  const isLong = child.hasFields ? natural === Infinity : natural > room.height;
  const isFlexible = isAuto ? isLong : String(child.size).endsWith('fr');
  const own = isAuto ? natural : lengthInCells(child.size, room.height);
  const wanted = isFlexible ? Math.min(natural, MIN_FLEXIBLE_ROWS) : own;
  const [min = 0] = distribute([{ ...child, size: wanted }], Math.max(room.height, wanted));
  if (!isFlexible) return { ...child, size: min, min };
  return { ...child, size: isAuto ? '1fr' : child.size, min };
}

export const form: Widget<Resolved<typeof schema.form>, ScrollViewState> = {
  ...scrollView,
  isForm: true,

  arrange({ size, options, state }, children) {
    const boxes = children.map((child) => withMinHeight(child, size));
    const needed = boxes.reduce((sum, { min }) => sum + min + options.gap, -options.gap);
    const port = { ...size, width: Math.max(0, size.width - Number(needed > size.height)) };
    const content = { ...port, height: Math.min(MAX_CONTENT_SIZE, Math.max(size.height, needed)) };
    return applyScroll(port, content, layoutStack(boxes, content, 'height', options), state);
  },

  measure: ({ size, options }, children) => measureStack(children, size, 'height', options),

  // A form never has focus itself. It handles the keys that its inputs leave unused.
  isFocusable: () => false,
  handle(event, context, effects) {
    const key = keyOf(event);
    if (key === 'enter' || key === 'ctrl+s') return effects.submit();
    if (key !== 'up' && key !== 'down') return scrollView.handle(event, context, effects);
    effects.moveFocus(key === 'up' ? -1 : 1);
    return true;
  },

  hints: ({ options }) => [
    ...(options['on-submit'] ? [{ keys: 'enter', label: 'submit' }] : []),
    { keys: '↑↓', label: 'move' },
  ],
};
