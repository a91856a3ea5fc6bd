import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import type { MouseEvent } from '../../screen/events.ts';
import { alignOffset, lineWidth } from '../../screen/line.ts';
import { contains, type Rect } from '../../screen/rect.ts';
import { BOLD, INVERSE, type Style, UNDERLINE } from '../../screen/style.ts';
import { toLine } from '../../screen/text.ts';
import { keyOf } from '../parts/events.ts';
import type { Context, Widget } from '../widget.ts';
import { raised } from './field.ts';

type Options = Resolved<typeof schema.button>;

interface State {
  presses: number;
  isHovered: boolean;
  /** The mouse went down on it and has not come up. */
  isHeld: boolean;
}

type Own = Context<Options, State>;

/** The cells at each end of the label. */
const END = 2;

const widthOf = ({ label }: Options): number => lineWidth(toLine(label)) + 2 * END;

function faceOf({ options, size, box }: Own): Rect {
  const width = Math.min(size.width, widthOf(options));
  const x = alignOffset(options.align ?? (box ? 'center' : 'left'), size.width - width);
  return { x, y: Math.max(0, size.height - 1) >> 1, width, height: 1 };
}

function isOver(x: number, y: number, context: Own): boolean {
  return contains(context.box ?? faceOf(context), x, y);
}

/** Gives whether it was a click, or undefined if it meant nothing to the button. */
function follow({ action, button, x, y }: MouseEvent, context: Own): boolean | undefined {
  const { state } = context;
  const { isHeld, isHovered } = state;
  state.isHovered = isOver(x, y, context);
  if (action !== 'drag') state.isHeld = action === 'press' && button === 'left' && state.isHovered;
  const isSame = state.isHeld === isHeld && state.isHovered === isHovered;
  return isSame ? undefined : action === 'release' && isHeld && state.isHovered;
}

export const button: Widget<Options, State> = {
  state: () => ({ presses: 0, isHovered: false, isHeld: false }),
  takesBorder: true,

  draw(area, context) {
    const { options, state, theme, focused, box } = context;
    const ground = box ? {} : raised(theme, state.isHovered ? 1 : 0.6);
    const fg = options.color ?? theme.colors.primary;
    const style: Style = focused ? { fg, attributes: INVERSE } : { fg, ...ground };
    const face = area.sub(faceOf(context), style);
    const isPressed = state.isHeld && state.isHovered;
    const [left = '', right = ''] = isPressed ? '›‹' : ground ? '  ' : '[]';
    const text = toLine(options.label);
    const isRoomy = face.width >= lineWidth(text) + 2;
    face.text(0, 0, isRoomy ? left + right.padStart(face.width - 1) : ' '.repeat(face.width), {
      bg: style.bg,
    });
    const attributes = (ground ? BOLD : 0) | (state.isHovered ? UNDERLINE : 0);
    face.line(0, 0, text, { align: 'center', style: { attributes } });
  },

  isShort: true,

  measure: ({ options }) => ({ width: widthOf(options), height: 1 }),

  handle(event, context, effects) {
    const isKey = ['enter', 'space'].includes(keyOf(event)) || undefined;
    const isPress = event.type === 'mouse' ? follow(event, context) : isKey;
    if (!isPress) return isPress === false;
    const actions = context.options['on-press'];
    context.state.presses++;
    if (actions) effects.perform(actions);
    else effects.submit();
    return true;
  },

  notice(what, { state }) {
    if (what === 'leave') state.isHovered = false;
    state.isHeld = false;
  },

  pointer: (x, y, context) => (isOver(x, y, context) ? 'pointer' : 'default'),
  hints: () => [{ keys: 'enter', label: 'press' }],
  outputs: ({ state }) => ({ value: state.presses }),

  describe: ({ options }) => ({ label: options.label }),
};
