import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import type { Area } from '../../screen/area.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp, type Size } from '../../screen/rect.ts';
import { INVERSE } from '../../screen/style.ts';
import { type Text, toLine } from '../../screen/text.ts';
import { textWidth } from '../../screen/width.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { glyphAfter } from '../parts/line-editor.ts';
import type { Context, Widget } from '../widget.ts';
import { displayText, offsetAt } from './display-text.ts';
import { edit, editorHints, moveCursor } from './editor.ts';
import {
  drawError,
  drawFieldBackground,
  drawLabel,
  drawPlaceholder,
  errorCaption,
  FIELD_WIDTH,
  fieldStart,
  widthAfterError,
} from './field.ts';
import {
  createTextFieldState,
  syncEditor,
  type TextFieldState,
  textField,
  validationError,
} from './text-field.ts';

type Options = Resolved<typeof schema.input>;

interface Layout {
  /** The text as it is displayed, and its width in cells. */
  readonly text: string;
  readonly width: number;
  /** The cursor's column in the text, and the glyph under it. */
  readonly column: number;
  readonly glyph: string;
  readonly error?: Text;
}

interface State extends TextFieldState {
  /** The columns that have scrolled off to the left. */
  scrollLeft: number;
  layout: Layout;
}

type InputContext = Context<Options, State>;

function layoutText(context: InputContext): Layout {
  const { mask } = context.options;
  const { editor } = context.state;
  const text = displayText(editor.text, mask);
  return {
    text,
    width: textWidth(text),
    column: textWidth(displayText(editor.text.slice(0, editor.cursor), mask)),
    glyph: displayText(glyphAfter(editor), mask) || ' ',
    error: validationError(context),
  };
}

function neededSize({ width }: Layout): Size {
  return { width: Math.max(8, width + 1), height: 1 };
}

/** The horizontal scroll nearest to the present one that keeps the cursor in view. */
function scrollToCursor(context: InputContext): number {
  const { options, state, size } = context;
  const { width, column, glyph, error } = state.layout;
  const field = { width: size.width - fieldStart(options.label, context), height: size.height };
  const room = widthAfterError(field, error, context, neededSize(state.layout));
  // The cursor keeps clear of the cell at each end where an ellipsis may stand.
  const minScroll = column + textWidth(glyph) + Number(column < width) - room;
  return clamp(clamp(state.scrollLeft, minScroll, column - 1), 0, width + 1 - room);
}

function drawText(
  row: Area,
  { state: { layout, scrollLeft }, theme, focused }: InputContext,
): void {
  row.text(-scrollLeft, 0, layout.text);
  if (scrollLeft > 0) row.text(0, 0, '…', theme.ink.muted);
  if (layout.width - scrollLeft > row.width) row.text(row.width - 1, 0, '…', theme.ink.muted);
  if (focused) row.text(layout.column - scrollLeft, 0, layout.glyph, { attributes: INVERSE });
}

export const input: Widget<Options, State> = {
  ...textField,
  state: () => ({
    ...createTextFieldState(),
    scrollLeft: 0,
    layout: { text: '', width: 0, column: 0, glyph: ' ' },
  }),

  update(context) {
    const { state, focused } = context;
    syncEditor(context);
    state.layout = layoutText(context);
    if (state.layout.text !== '') state.scrollLeft = focused ? scrollToCursor(context) : 0;
  },

  draw(area, context) {
    const { label, placeholder } = context.options;
    const { layout } = context.state;
    const field = drawError(
      drawLabel(area, label, context),
      layout.error,
      context,
      neededSize(layout),
    );
    const row = drawFieldBackground(field.row(0), context);
    if (layout.text === '') drawPlaceholder(row, placeholder, context);
    else drawText(row, context);
  },

  isShort: true,

  measure(context) {
    const { label, placeholder } = context.options;
    const width = Math.max(FIELD_WIDTH, lineWidth(toLine(placeholder)));
    return { width: fieldStart(label, context) + width, height: 1 };
  },

  handle(event, context, effects) {
    const { options, state } = context;
    const editor = syncEditor(context);
    const click = leftButton(event, 'press', 'drag');
    if (!click) return keyOf(event) === 'enter' ? effects.submit() : edit(editor, event);
    const column = click.x - fieldStart(options.label, context) + state.scrollLeft;
    moveCursor(editor, offsetAt(editor.text, column, options.mask));
    return true;
  },

  pointer: () => 'text',
  caption: (context) => errorCaption(validationError(context), context),

  hints: (context) => [
    ...(context.canSubmit?.() ? [{ keys: 'enter', label: 'submit' }] : []),
    ...editorHints(context.state.editor),
  ],
};
