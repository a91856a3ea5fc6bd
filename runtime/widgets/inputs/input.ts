import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved.ts';
import type { Area } from '../../screen/area.ts';
import { lineWidth } from '../../screen/line.ts';
import { clamp } from '../../screen/rect.ts';
import { INVERSE } from '../../screen/style.ts';
import { toLine } from '../../screen/text.ts';
import { textWidth } from '../../screen/width.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { glyphAfter } from '../parts/line-editor.ts';
import type { Context, Widget } from '../widget.ts';
import { edit, editorHints, moveCursor } from './editor.ts';
import {
  drawError,
  drawLabel,
  drawPlaceholder,
  drawWell,
  errorCaption,
  FIELD_WIDTH,
  fieldStart,
} from './field.ts';
import { offsetAt, shownText } from './glyphs.ts';
import { editorOf, errorOf, newTyped, type Typed, typed } from './typed.ts';

type Options = Resolved<typeof schema.input>;

interface State extends Typed {
  /** The columns that have scrolled off to the left. */
  shift: number;
}

function drawText(row: Area, shown: string, context: Context<Options, State>): void {
  const { options, state, theme, focused } = context;
  const editor = editorOf(context);
  const under = shownText(glyphAfter(editor), options.mask) || ' ';
  const column = textWidth(shownText(editor.text.slice(0, editor.cursor), options.mask));
  const width = textWidth(shown);
  // The cursor keeps clear of the cell at each end where an ellipsis may stand.
  const least = column + textWidth(under) + Number(column < width) - row.width;
  const wanted = clamp(clamp(state.shift, least, column - 1), 0, width + 1 - row.width);
  state.shift = focused ? wanted : 0;
  row.text(-state.shift, 0, shown);
  if (state.shift > 0) row.text(0, 0, '…', theme.ink.muted);
  if (width - state.shift > row.width) row.text(row.width - 1, 0, '…', theme.ink.muted);
  if (focused) row.text(column - state.shift, 0, under, { attributes: INVERSE });
}

export const input: Widget<Options, State> = {
  ...typed,
  state: () => ({ ...newTyped(), shift: 0 }),

  draw(area, context) {
    const { label, placeholder, mask } = context.options;
    const shown = shownText(editorOf(context).text, mask);
    const needs = { width: Math.max(8, textWidth(shown) + 1), height: 1 };
    const field = drawError(drawLabel(area, label, context), errorOf(context), context, needs);
    const row = drawWell(field.row(0), context);
    if (shown === '') drawPlaceholder(row, placeholder, context);
    else drawText(row, shown, context);
  },

  isShort: true,

  measure(context) {
    const { label, placeholder } = context.options;
    const width = Math.max(FIELD_WIDTH, lineWidth(toLine(placeholder)));
    return { width: fieldStart(label, context) + width, height: 1 };
  },

  handle(event, context, effects) {
    const { options, state } = context;
    const editor = editorOf(context);
    const click = leftButton(event, 'press', 'drag');
    if (!click) return keyOf(event) === 'enter' ? effects.submit() : edit(editor, event);
    const column = click.x - fieldStart(options.label, context) + state.shift;
    moveCursor(editor, offsetAt(editor.text, column, options.mask));
    return true;
  },

  pointer: () => 'text',
  caption: (context) => errorCaption(errorOf(context), context),

  hints: (context) => [
    ...(context.canSubmit?.() ? [{ keys: 'enter', label: 'submit' }] : []),
    ...editorHints(editorOf(context)),
  ],
};
