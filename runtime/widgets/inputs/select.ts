import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import type { InputEvent } from '../../screen/events.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp, contains, type Rect } from '../../screen/rect.ts';
import { StyledText, toLine } from '../../screen/text.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { drawLineEditor } from '../parts/line-editor.ts';
import type { Context, Widget } from '../widget.ts';
import { fieldLabel, widestLabel } from './choices.ts';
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
import { ANY_SCREEN, drawBox, dropFrom, inside, screenFrom } from './drop-down.ts';
import {
  drawError,
  drawLabel,
  drawPlaceholder,
  drawWell,
  errorCaption,
  fieldStart,
  focusStyle,
  indentOf,
  placeholderStyle,
} from './field.ts';
import {
  describeSearch,
  drawSearch,
  matchesOf,
  newSearch,
  pick,
  type Search,
  updateSearch,
} from './search.ts';

type Options = Resolved<typeof schema.select>;

interface State extends Chosen {
  /** There is one while it is open. */
  search?: Search;
  /** The screen's bounds, which only `drawPopup` is given. */
  readonly cache: { screen: Rect };
}

type Own = Context<Options, State>;

const MOST_ROWS = 10;
const ARROW_WIDTH = 3;
const NARROWEST = 12;

function boxOf(search: Search, context: Own): Rect {
  const { options, state, size, box } = context;
  const start = fieldStart(fieldLabel(options), context);
  const choices = state.choicesOf(options);
  const rows = (count: number): number => clamp(count, 1, MOST_ROWS);
  const { x, width } = box ?? { x: start, width: size.width - start };
  const content = {
    // Room for the margins and the scrollbar.
    width: Math.max(width - 2, widestLabel(choices) + 3, NARROWEST),
    height: rows((matchesOf(search, choices) ?? choices).length),
  };
  return dropFrom({ x, y: 0, width, height: 1 }, content, state.cache.screen, rows(choices.length));
}

function isOver(x: number, y: number, { box, size }: Own): boolean {
  return contains(box ?? { x: 0, y: 0, width: size.width, height: 1 }, x, y);
}

function opens(event: InputEvent, context: Own): boolean {
  const click = leftButton(event, 'press');
  if (click) return isOver(click.x, click.y, context);
  // In a form, Down goes to the next field.
  return ['enter', 'space', '/', context.form ? 'alt+down' : 'down'].includes(keyOf(event));
}

function handleOpen(event: InputEvent, search: Search, context: Own): boolean {
  const { options, state } = context;
  const key = keyOf(event);
  if (key === 'tab' || key === 'shift+tab') {
    state.search = undefined;
    return false;
  }
  const box = boxOf(search, context);
  const isPress = event.type === 'mouse' && event.action === 'press';
  const isDismissed = key === 'escape' || (isPress && !contains(box, event.x, event.y));
  const picked = isDismissed
    ? undefined
    : pick(search, event, state.choicesOf(options), inside(box));
  if (picked !== undefined) choose(picked, context);
  if (picked !== undefined || isDismissed) state.search = undefined;
  return true;
}

export const select: Widget<Options, State> = {
  state: () => ({ ...newChosen(), cache: { screen: ANY_SCREEN } }),
  takesBorder: true,

  update(context) {
    const { options, state } = context;
    syncSelection(context);
    if (state.search) updateSearch(state.search, state.choicesOf(options));
  },

  draw(area, context) {
    const { options, state, theme, focused } = context;
    const { search } = state;
    const choices = state.choicesOf(options);
    const label = choices[chosenIndex(context)]?.label();
    const needs = { width: NARROWEST, height: 1 };
    const field = drawLabel(area, fieldLabel(options), context);
    const row = drawWell(drawError(field, selectionError(context), context, needs).row(0), context);
    const width = row.width - ARROW_WIDTH;
    const words = row.sub({ x: 0, y: 0, width, height: 1 });
    const prompt = options.placeholder ?? (choices.length > 0 ? 'Choose…' : 'No choices');
    if (search?.text) drawLineEditor(words, search, true);
    else if (search) drawPlaceholder(words, label ? new StyledText(label) : prompt, context);
    else
      words.line(0, 0, label ?? toLine(prompt), {
        style: label ? undefined : placeholderStyle(theme),
      });
    row.text(
      width,
      0,
      search ? ' ▴ ' : ' ▾ ',
      focused && !search ? focusStyle(theme) : theme.ink.muted,
    );
  },

  isShort: true,

  measure(context) {
    const { options, state } = context;
    const start = fieldStart(fieldLabel(options), context);
    const widths = [widestLabel(state.choicesOf(options)), lineWidth(toLine(options.placeholder))];
    return { width: start + Math.max(NARROWEST, ...widths) + 1 + ARROW_WIDTH, height: 1 };
  },

  handle(event, context) {
    const { state } = context;
    syncSelection(context);
    if (state.search) return handleOpen(event, state.search, context);
    if (opens(event, context)) state.search = newSearch(Math.max(0, chosenIndex(context)));
    return state.search !== undefined;
  },

  drawPopup(screen, anchor, context) {
    const { options, state, theme } = context;
    state.cache.screen = screenFrom(anchor, screen);
    if (!state.search) return;
    const area = drawBox(screen, anchor, boxOf(state.search, context), theme);
    drawSearch(area, state.search, state.choicesOf(options), theme);
  },

  notice(what, { state }) {
    if (what !== 'leave') Object.assign(state, { search: undefined, isChecked: true });
  },

  pointer(x, y, context) {
    const { search } = context.state;
    const isOnList = search && contains(inside(boxOf(search, context)), x, y);
    return isOnList || isOver(x, y, context) ? 'pointer' : 'default';
  },

  hints({ state }) {
    if (!state.search) return [{ keys: 'enter', label: 'open' }];
    return [
      { keys: 'a-z', label: 'search' },
      { keys: '↑↓', label: 'select' },
      { keys: 'enter', label: 'choose' },
      { keys: 'esc', label: 'close' },
    ];
  },

  isOpen: ({ state }) => state.search !== undefined,
  indent: ({ options }) => indentOf(fieldLabel(options)),
  setValue: setChosen,
  outputs: chosenOutputs,
  caption: (context) => errorCaption(selectionError(context), context),

  describe(context) {
    const { options, state } = context;
    const { search } = state;
    const label = fieldLabel(options);
    if (!search) return { label, value: 'closed', selection: chosenWords(context) };
    return { label, ...describeSearch(search, state.choicesOf(options)) };
  },
};
