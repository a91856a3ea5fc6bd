import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { InputEvent } from '../../screen/events.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp, contains, type Rect } from '../../screen/rect.ts';
import { StyledText, toLine } from '../../screen/text.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { drawLineEditor } from '../parts/line-editor.ts';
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
import { fieldLabel, widestLabel } from './choices.ts';
import {
  drawBox,
  innerRect,
  placeDropDown,
  relativeScreen,
  UNBOUNDED_SCREEN,
} from './drop-down.ts';
import {
  drawError,
  drawFieldBackground,
  drawLabel,
  drawPlaceholder,
  errorCaption,
  fieldStart,
  focusStyle,
  indentOf,
  placeholderStyle,
} from './field.ts';
import {
  createSearch,
  describeSearch,
  drawSearch,
  handleSearchEvent,
  matchingIndexes,
  type Search,
  updateSearch,
} from './select/search.ts';

type Options = Resolved<typeof schema.select>;

interface State extends ChoiceState {
  /** The open list. Undefined while the select is closed. */
  search?: Search;
  /** The screen's bounds, which only `drawPopup` is given. */
  readonly cache: { screen: Rect };
}

type SelectContext = Context<Options, State>;

const MAX_ROWS = 10;
const ARROW_WIDTH = 3;
const MIN_WIDTH = 12;

function popupRect(search: Search, context: SelectContext): Rect {
  const { options, state, size, box } = context;
  const start = fieldStart(fieldLabel(options), context);
  const choices = state.choicesOf(options);
  const rows = (count: number): number => clamp(count, 1, MAX_ROWS);
  const { x, width } = box ?? { x: start, width: size.width - start };
  const content = {
    // Room for the margins and the scrollbar.
    width: Math.max(width - 2, widestLabel(choices) + 3, MIN_WIDTH),
    height: rows((matchingIndexes(search, choices) ?? choices).length),
  };
  return placeDropDown(
    { x, y: 0, width, height: 1 },
    content,
    state.cache.screen,
    rows(choices.length),
  );
}

function isOver(x: number, y: number, { box, size }: SelectContext): boolean {
  return contains(box ?? { x: 0, y: 0, width: size.width, height: 1 }, x, y);
}

function isOpeningEvent(event: InputEvent, context: SelectContext): boolean {
  const click = leftButton(event, 'press');
  if (click) return isOver(click.x, click.y, context);
  // In a form, Down goes to the next field.
  return ['enter', 'space', '/', context.form ? 'alt+down' : 'down'].includes(keyOf(event));
}

function handleOpen(event: InputEvent, search: Search, context: SelectContext): boolean {
  const { options, state } = context;
  const key = keyOf(event);
  if (key === 'tab' || key === 'shift+tab') {
    state.search = undefined;
    return false;
  }
  const box = popupRect(search, context);
  const isPress = event.type === 'mouse' && event.action === 'press';
  const isDismissed = key === 'escape' || (isPress && !contains(box, event.x, event.y));
  const picked = isDismissed
    ? undefined
    : handleSearchEvent(search, event, state.choicesOf(options), innerRect(box));
  if (picked !== undefined) selectIndex(picked, context);
  if (picked !== undefined || isDismissed) state.search = undefined;
  return true;
}

export const select: Widget<Options, State> = {
  state: () => ({ ...createChoiceState(), cache: { screen: UNBOUNDED_SCREEN } }),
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
    const label = choices[selectedIndex(context)]?.label();
    const needs = { width: MIN_WIDTH, height: 1 };
    const field = drawLabel(area, fieldLabel(options), context);
    const row = drawFieldBackground(
      drawError(field, selectionError(context), context, needs).row(0),
      context,
    );
    const width = row.width - ARROW_WIDTH;
    const textArea = row.sub({ x: 0, y: 0, width, height: 1 });
    const prompt = options.placeholder ?? (choices.length > 0 ? 'Choose…' : 'No choices');
    if (search?.text) drawLineEditor(textArea, search, true);
    else if (search) drawPlaceholder(textArea, label ? new StyledText(label) : prompt, context);
    else
      textArea.line(0, 0, label ?? toLine(prompt), {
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
    return { width: start + Math.max(MIN_WIDTH, ...widths) + 1 + ARROW_WIDTH, height: 1 };
  },

  handle(event, context) {
    const { state } = context;
    syncSelection(context);
    if (state.search) return handleOpen(event, state.search, context);
    if (isOpeningEvent(event, context))
      state.search = createSearch(Math.max(0, selectedIndex(context)));
    return state.search !== undefined;
  },

  drawPopup(screen, anchor, context) {
    const { options, state, theme } = context;
    state.cache.screen = relativeScreen(anchor, screen);
    if (!state.search) return;
    const area = drawBox(screen, anchor, popupRect(state.search, context), theme);
    drawSearch(area, state.search, state.choicesOf(options), theme);
  },

  notice(what, { state }) {
    if (what === 'leave') return;
    state.search = undefined;
    state.isValidated = true;
  },

  pointer(x, y, context) {
    const { search } = context.state;
    const isOnList = search && contains(innerRect(popupRect(search, context)), x, y);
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
  setValue: selectValue,
  outputs: choiceOutputs,
  caption: (context) => errorCaption(selectionError(context), context),

  warning: choiceWarning,

  describe(context) {
    const { options, state } = context;
    const { search } = state;
    const label = fieldLabel(options);
    if (!search) return { label, value: 'closed', selection: describeSelection(context) };
    return { label, ...describeSearch(search, state.choicesOf(options)) };
  },
};
