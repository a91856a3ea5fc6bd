import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { lineWidth } from '../../screen/line.ts';
import { contains } from '../../screen/rect.ts';
import { toLine } from '../../screen/text.ts';
import { joinPhrases } from '../parts/describe.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import type { Context, Widget } from '../widget.ts';
import { drawError, drawOption, errorCaption, MARK_WIDTH, REQUIRED } from './field.ts';
import { takeValueChange, type ValueOptionState } from './value-option.ts';

type Options = Resolved<typeof schema.checkbox>;

interface State extends ValueOptionState {
  isOn: boolean;
  isValidated: boolean;
}

type CheckboxContext = Context<Options, State>;

const widthOf = ({ label }: Options): number => MARK_WIDTH + lineWidth(toLine(label));

function syncValue({ options, state }: CheckboxContext): void {
  if (takeValueChange(state, options.value)) state.isOn = options.value;
}

function errorOf({ options, state }: CheckboxContext): string | undefined {
  return state.isValidated && options.required && !state.isOn ? REQUIRED : undefined;
}

function isOver(x: number, y: number, { box, options }: CheckboxContext): boolean {
  return contains(box ?? { x: 0, y: 0, width: widthOf(options), height: 1 }, x, y);
}

export const checkbox: Widget<Options, State> = {
  state: () => ({ isOn: false, isValidated: false }),
  takesBorder: true,
  update: syncValue,

  draw(area, context) {
    const { options, focused, theme } = context;
    const row = drawError(area, errorOf(context), context, { width: widthOf(options), height: 1 });
    drawOption(row, '[✓]', toLine(options.label), { isOn: context.state.isOn, focused, theme });
  },

  isShort: true,

  measure: ({ options }) => ({ width: widthOf(options), height: 1 }),

  handle(event, context, effects) {
    const key = keyOf(event);
    const click = leftButton(event, 'press');
    if (key === 'enter' && effects.submit()) return true;
    if (click ? !isOver(click.x, click.y, context) : key !== 'space' && key !== 'enter')
      return false;
    syncValue(context);
    context.state.isOn = !context.state.isOn;
    return true;
  },

  notice(what, { state }) {
    state.isValidated ||= what !== 'leave';
  },

  setValue(value, { options, state }) {
    takeValueChange(state, options.value);
    state.isOn = value !== 'false' && Boolean(value);
  },

  pointer: (x, y, context) => (isOver(x, y, context) ? 'pointer' : 'default'),
  caption: (context) => errorCaption(errorOf(context), context),
  hints: () => [{ keys: 'space', label: 'toggle' }],

  outputs(context) {
    syncValue(context);
    return { value: context.state.isOn, error: errorOf(context) };
  },

  describe: (context) => ({
    label: context.options.label,
    value: joinPhrases(
      context.state.isOn ? 'checked' : 'not checked',
      context.options.required && 'required',
    ),
  }),
};
