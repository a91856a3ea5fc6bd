import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { MEASURED_ITEMS } from '../parts/data/items.ts';
import { drawEmpty } from '../parts/empty-state.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import type { Context, Widget } from '../widget.ts';
import {
  type ChoiceState,
  choiceOutputs,
  choiceWarning,
  createChoiceState,
  describeSelection,
  selectedIndex,
  selectIndex,
  selectionError,
  selectValue,
  syncSelection,
} from './choice-state.ts';
import { type Choice, fieldLabel, widestLabel } from './choices.ts';
import {
  drawError,
  drawLabel,
  drawOption,
  errorCaption,
  fieldStart,
  indentOf,
  MARK_WIDTH,
} from './field.ts';
import {
  drawOverflow,
  type ItemLayout,
  itemAt,
  layoutItems,
  navigationStep,
} from './item-layout.ts';

type Options = Resolved<typeof schema.radio>;

interface State extends ChoiceState {
  /** The choices in view, as last laid out. */
  layout?: ItemLayout;
}

const GAP = 3;

const widthOf = (choice: Choice | undefined): number =>
  MARK_WIDTH + lineWidth(choice?.label() ?? []);

const choicesStart = (context: Context<Options, State>): number =>
  fieldStart(fieldLabel(context.options), context);

/** A vertical list in a single row would show just one choice, so it runs sideways too. */
function isHorizontal({ options, size }: Context<Options, State>): boolean {
  return options.direction === 'horizontal' || size.height === 1;
}

function layoutChoices(context: Context<Options, State>): ItemLayout {
  const { options, state, size } = context;
  const choices = state.choicesOf(options);
  const row = isHorizontal(context)
    ? { gap: GAP, widthAt: (index: number) => widthOf(choices[index]) }
    : undefined;
  const current = Math.max(0, selectedIndex(context));
  const room = { ...size, width: size.width - choicesStart(context) };
  return layoutItems({ total: choices.length, current, top: state.layout?.top ?? 0, row }, room);
}

/** Brings the selection up to date, and scrolls it into view. */
function syncLayout(context: Context<Options, State>): ItemLayout {
  syncSelection(context);
  context.state.layout = layoutChoices(context);
  return context.state.layout;
}

function neededSize({ options, state }: Context<Options, State>) {
  const choices = state.choicesOf(options);
  if (options.direction === 'vertical')
    return { width: MARK_WIDTH + widestLabel(choices), height: Math.max(1, choices.length) };
  const widths = choices.slice(0, MEASURED_ITEMS).map(widthOf);
  return { width: widths.reduce((sum, width) => sum + GAP + width, -GAP), height: 1 };
}

export const radio: Widget<Options, State> = {
  state: createChoiceState,
  update: syncLayout,

  draw(area, context) {
    const { options, state, theme, focused } = context;
    const choices = state.choicesOf(options);
    const chosen = selectedIndex(context);
    const layout = state.layout ?? layoutChoices(context);
    const error = selectionError(context);
    const field = drawLabel(area, fieldLabel(options), context);
    const room =
      error === undefined ? field : drawError(field, error, context, neededSize(context));
    if (choices.length === 0) drawEmpty(room, theme, 'No choices');
    for (const { index, ...rect } of layout.items) {
      const appearance = {
        isOn: index === chosen,
        focused: focused && index === Math.max(0, chosen),
        theme,
      };
      const width = Math.min(rect.width, room.width - rect.x);
      drawOption(room.sub({ ...rect, width }), '(●)', choices[index]?.label() ?? [], appearance);
    }
    drawOverflow(room, layout, theme, focused);
  },

  measure(context) {
    const { width, height } = neededSize(context);
    return { width: choicesStart(context) + width, height };
  },

  handle(original, context) {
    const event =
      original.type === 'mouse' ? { ...original, x: original.x - choicesStart(context) } : original;
    const layout = syncLayout(context);
    const chosen = selectedIndex(context);
    const click = leftButton(event, 'press');
    const step = keyOf(event) === 'space' ? 0 : navigationStep(layout, event);
    const stepped = step === undefined ? undefined : clamp(chosen + step, 0, layout.total - 1);
    const index = (click && itemAt(layout, click.x, click.y)?.index) ?? stepped;
    if (index === undefined || layout.total === 0) return false;
    selectIndex(index, context);
    return true;
  },

  notice(what, { state }) {
    state.isValidated ||= what !== 'leave';
  },

  indent: ({ options }) => indentOf(fieldLabel(options)),
  setValue: selectValue,
  outputs: choiceOutputs,
  pointer: (x, y, context) =>
    itemAt(layoutChoices(context), x - choicesStart(context), y) ? 'pointer' : 'default',
  caption: (context) => errorCaption(selectionError(context), context),
  hints: (context) => [{ keys: isHorizontal(context) ? '←→' : '↑↓', label: 'choose' }],

  warning: choiceWarning,

  describe: (context) => ({
    label: fieldLabel(context.options),
    role: 'radio buttons',
    selection: describeSelection(context),
  }),
};
