import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { MEASURED_ITEMS } from '../parts/data/items.ts';
import { drawEmpty } from '../parts/empty.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import type { Context, Widget } from '../widget.ts';
import { type Choice, fieldLabel, widestLabel } from './choices.ts';
import {
  type Chosen,
  choose,
  chosenIndex,
  chosenOutputs,
  chosenWords,
  newChosen,
  selectionError,
  setChosen,
  syncSelection,
} from './chosen.ts';
import {
  drawError,
  drawLabel,
  drawOption,
  errorCaption,
  fieldStart,
  indentOf,
  MARK_WIDTH,
} from './field.ts';
import { drawOverflow, type Strip, slotAt, stepAlong, stripOf } from './strip.ts';

type Options = Resolved<typeof schema.radio>;

interface State extends Chosen {
  /** The choices in view, as last laid out. */
  strip?: Strip;
}

const GAP = 3;

const widthOf = (choice: Choice | undefined): number =>
  MARK_WIDTH + lineWidth(choice?.label() ?? []);

const startOf = (context: Context<Options, State>): number =>
  fieldStart(fieldLabel(context.options), context);

/** A vertical list in a single row would show just one choice, so it runs sideways too. */
function isHorizontal({ options, size }: Context<Options, State>): boolean {
  return options.direction === 'horizontal' || size.height === 1;
}

function stripFor(context: Context<Options, State>): Strip {
  const { options, state, size } = context;
  const choices = state.choicesOf(options);
  const row = isHorizontal(context)
    ? { gap: GAP, widthAt: (index: number) => widthOf(choices[index]) }
    : undefined;
  const current = Math.max(0, chosenIndex(context));
  const room = { ...size, width: size.width - startOf(context) };
  return stripOf({ total: choices.length, current, top: state.strip?.top ?? 0, row }, room);
}

/** Brings the selection up to date, and scrolls it into view. */
function syncStrip(context: Context<Options, State>): Strip {
  syncSelection(context);
  context.state.strip = stripFor(context);
  return context.state.strip;
}

function needsOf({ options, state }: Context<Options, State>) {
  const choices = state.choicesOf(options);
  if (options.direction === 'vertical')
    return { width: MARK_WIDTH + widestLabel(choices), height: Math.max(1, choices.length) };
  const widths = choices.slice(0, MEASURED_ITEMS).map(widthOf);
  return { width: widths.reduce((sum, width) => sum + GAP + width, -GAP), height: 1 };
}

export const radio: Widget<Options, State> = {
  state: newChosen,
  update: syncStrip,

  draw(area, context) {
    const { options, state, theme, focused } = context;
    const choices = state.choicesOf(options);
    const chosen = chosenIndex(context);
    const strip = state.strip ?? stripFor(context);
    const error = selectionError(context);
    const field = drawLabel(area, fieldLabel(options), context);
    const room = error === undefined ? field : drawError(field, error, context, needsOf(context));
    if (choices.length === 0) drawEmpty(room, theme, 'No choices');
    for (const { index, ...slot } of strip.slots) {
      const look = {
        isOn: index === chosen,
        focused: focused && index === Math.max(0, chosen),
        theme,
      };
      const width = Math.min(slot.width, room.width - slot.x);
      drawOption(room.sub({ ...slot, width }), '(●)', choices[index]?.label() ?? [], look);
    }
    drawOverflow(room, strip, theme, focused);
  },

  measure(context) {
    const { width, height } = needsOf(context);
    return { width: startOf(context) + width, height };
  },

  handle(given, context) {
    const event = given.type === 'mouse' ? { ...given, x: given.x - startOf(context) } : given;
    const strip = syncStrip(context);
    const chosen = chosenIndex(context);
    const click = leftButton(event, 'press');
    const step = keyOf(event) === 'space' ? 0 : stepAlong(strip, event);
    const stepped = step === undefined ? undefined : clamp(chosen + step, 0, strip.total - 1);
    const index = (click && slotAt(strip, click.x, click.y)?.index) ?? stepped;
    if (index === undefined || strip.total === 0) return false;
    choose(index, context);
    return true;
  },

  notice(what, { state }) {
    state.isChecked ||= what !== 'leave';
  },

  indent: ({ options }) => indentOf(fieldLabel(options)),
  setValue: setChosen,
  outputs: chosenOutputs,
  pointer: (x, y, context) =>
    slotAt(stripFor(context), x - startOf(context), y) ? 'pointer' : 'default',
  caption: (context) => errorCaption(selectionError(context), context),
  hints: (context) => [{ keys: isHorizontal(context) ? '←→' : '↑↓', label: 'choose' }],

  describe: (context) => ({
    label: fieldLabel(context.options),
    role: 'radio buttons',
    selection: chosenWords(context),
  }),
};
