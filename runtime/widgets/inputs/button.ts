import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { MouseEvent } from '../../screen/events.ts';
import { alignOffset, lineWidth } from '../../screen/line.ts';
import { contains, type Rect } from '../../screen/rect.ts';
import { BOLD, INVERSE, type Style, UNDERLINE } from '../../screen/style.ts';
import { toLine } from '../../screen/text.ts';
import { keyOf } from '../parts/events.ts';
import type { Context, Widget } from '../widget.ts';
import { raisedBackground } from './field.ts';

type Options = Resolved<typeof schema.button>;

interface State {
  presses: number;
  isHovered: boolean;
  /** Whether the mouse was pressed on the button and has not been released. */
  isMouseDown: boolean;
}

type ButtonContext = Context<Options, State>;

/** The cells on each side of the label. */
const PADDING = 2;

const widthOf = ({ label }: Options): number => lineWidth(toLine(label)) + 2 * PADDING;

function buttonRect({ options, size, box }: ButtonContext): Rect {
  const width = Math.min(size.width, widthOf(options));
  const x = alignOffset(options.align ?? (box ? 'center' : 'left'), size.width - width);
  return { x, y: Math.max(0, size.height - 1) >> 1, width, height: 1 };
}

function isOver(x: number, y: number, context: ButtonContext): boolean {
  return contains(context.box ?? buttonRect(context), x, y);
}

/**
 * Updates the hover and press state. Returns whether it was a click, or undefined if nothing
 * changed.
 */
function trackMouse(
  { action, button, x, y }: MouseEvent,
  context: ButtonContext,
): boolean | undefined {
  const { state } = context;
  const { isMouseDown: wasDown, isHovered } = state;
  state.isHovered = isOver(x, y, context);
  if (action !== 'drag')
    state.isMouseDown = action === 'press' && button === 'left' && state.isHovered;
  const isSame = state.isMouseDown === wasDown && state.isHovered === isHovered;
  return isSame ? undefined : action === 'release' && wasDown && state.isHovered;
}

export const button: Widget<Options, State> = {
  state: () => ({ presses: 0, isHovered: false, isMouseDown: false }),
  takesBorder: true,

  draw(area, context) {
    const { options, state, theme, focused, box } = context;
    const background = box ? {} : raisedBackground(theme, state.isHovered ? 1 : 0.6);
    const fg = options.color ?? theme.colors.primary;
    const style: Style = focused ? { fg, attributes: INVERSE } : { fg, ...background };
    const face = area.sub(buttonRect(context), style);
    const isPressed = state.isMouseDown && state.isHovered;
    const [left = '', right = ''] = isPressed ? '›‹' : background ? '  ' : '[]';
    const text = toLine(options.label);
    const isRoomy = face.width >= lineWidth(text) + 2;
    face.text(0, 0, isRoomy ? left + right.padStart(face.width - 1) : ' '.repeat(face.width), {
      bg: style.bg,
    });
    const attributes = (background ? BOLD : 0) | (state.isHovered ? UNDERLINE : 0);
    face.line(0, 0, text, { align: 'center', style: { attributes } });
  },

  isShort: true,

  measure: ({ options }) => ({ width: widthOf(options), height: 1 }),

  handle(event, context, effects) {
    const isKey = ['enter', 'space'].includes(keyOf(event)) || undefined;
    const isPress = event.type === 'mouse' ? trackMouse(event, context) : isKey;
    if (!isPress) return isPress === false;
    const actions = context.options['on-press'];
    context.state.presses++;
    if (actions) effects.perform(actions);
    else effects.submit();
    return true;
  },

  notice(what, { state }) {
    if (what === 'leave') state.isHovered = false;
    state.isMouseDown = false;
  },

  pointer: (x, y, context) => (isOver(x, y, context) ? 'pointer' : 'default'),
  hints: () => [{ keys: 'enter', label: 'press' }],
  outputs: ({ state }) => ({ value: state.presses }),

  describe: ({ options }) => ({ label: options.label }),
};
