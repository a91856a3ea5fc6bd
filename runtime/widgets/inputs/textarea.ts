import type * as schema from '../../../schema/widgets/inputs.ts';
import type { Resolved } from '../../expressions/resolved-options.ts';
import { stripEscapes } from '../../screen/ansi.ts';
import type { InputEvent } from '../../screen/events.ts';
import { clamp } from '../../screen/rect.ts';
import { INVERSE } from '../../screen/style.ts';
import { textWidth } from '../../screen/width.ts';
import { keyOf, leftButton } from '../parts/events.ts';
import { glyphAfter } from '../parts/line-editor.ts';
import { Memo } from '../parts/memo.ts';
import {
  type DragState,
  drawScrollbar,
  scrollbarFraction,
  scrollIntoView,
  scrollStep,
  type Viewport,
} from '../parts/scroll.ts';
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
} from './field.ts';
import {
  createTextFieldState,
  syncEditor,
  type TextFieldState,
  textField,
  validationError,
} from './text-field.ts';
import { createWrapper, type Row } from './textarea/wrap.ts';

type Options = Resolved<typeof schema.textarea>;

/** The wrapped rows, the part of them in view, and the cursor's column and row. */
interface View extends Viewport {
  readonly rows: readonly Row[];
  readonly x: number;
  readonly y: number;
}

interface State extends TextFieldState, DragState {
  top: number;
  view: View;
  /** The column that Up and Down try to keep. It applies only while the cursor is still at `cursor`. */
  goalColumn?: { readonly column: number; readonly cursor: number };
  /** Measuring and drawing may differ in width, so each has its own wrapper. */
  readonly wrappers: Record<'drawn' | 'measured', Memo<ReturnType<typeof createWrapper>>>;
}

type TextareaContext = Context<Options, State>;

/** Only some terminals can tell ctrl+enter from a plain Enter. */
const SUBMIT_KEYS = ['ctrl+s', 'alt+enter', 'ctrl+enter'];
const MIN_ROWS = 3;
const MAX_ROWS = 10;

function sanitizeLines(text: string): string {
  return stripEscapes(text)
    .replace(/\r\n?/g, '\n')
    .replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, '');
}

function wrappedRows(context: TextareaContext, purpose: keyof State['wrappers']): readonly Row[] {
  const { size, options, state } = context;
  // One cell is kept for the cursor after a full row, and one for the scrollbar.
  const width = Math.max(1, size.width - fieldStart(options.label, context) - 2);
  return state.wrappers[purpose].get([width], () => createWrapper(width))(state.editor.text);
}

/** Wraps the text and scrolls it. Without `followsCursor`, untouched text shows from its top. */
function syncView(context: TextareaContext, followsCursor: boolean): View {
  const { state, size, box } = context;
  const { text, cursor } = state.editor;
  const rows = wrappedRows(context, 'drawn');
  const y = rows.findLastIndex(({ start }) => start <= cursor);
  const x = textWidth(displayText(text.slice(rows[y]?.start, cursor)));
  const hasErrorRow = !box && size.height > 1 && validationError(context) !== undefined;
  const extent = { shown: size.height - Number(hasErrorRow), total: rows.length };
  state.top = scrollIntoView(followsCursor ? y : state.top, { ...extent, top: state.top });
  return { ...extent, top: state.top, rows, x, y };
}

function placeCursor(
  context: TextareaContext,
  rows: readonly Row[],
  column: number,
  y: number,
): void {
  const { editor } = context.state;
  const index = clamp(y, 0, rows.length - 1);
  const { start = 0, end = 0 } = rows[index] ?? {};
  const text = editor.text.slice(start, end);
  // The end of a wrapped row is the start of the next, so the cursor stops short of it.
  const last = rows[index + 1]?.start === end ? textWidth(displayText(text)) - 1 : Infinity;
  moveCursor(editor, start + offsetAt(text, Math.min(column, last)));
  context.state.goalColumn = { column, cursor: editor.cursor };
}

function handleMovement(event: InputEvent, context: TextareaContext): boolean {
  const { state, options, size } = context;
  const { rows, x, y, top, shown, total } = syncView(context, event.type === 'key');
  const column = state.goalColumn?.cursor === state.editor.cursor ? state.goalColumn.column : x;
  const track = { y: 0, width: size.width, height: shown };
  const share = total > shown ? scrollbarFraction(event, track, state) : undefined;
  const click = leftButton(event, 'press', 'drag');
  const step = scrollStep(event, shown);
  if (share !== undefined) placeCursor(context, rows, column, Math.round(share * (total - 1)));
  else if (click)
    placeCursor(context, rows, click.x - fieldStart(options.label, context), top + click.y);
  else if (step === undefined) return false;
  else {
    const isAtEnd = step < 0 ? y === 0 : y === total - 1;
    // Left unused, the event lets the container scroll, or move focus to another field.
    if (event.type === 'wheel' ? total <= shown : isAtEnd && context.form) return false;
    if (event.type === 'wheel' || Math.abs(step) > 1) state.top += step;
    placeCursor(context, rows, column, y + step);
  }
  return true;
}

export const textarea: Widget<Options, State> = {
  ...textField,
  state: () => ({
    ...createTextFieldState(),
    top: 0,
    view: { top: 0, shown: 0, total: 0, rows: [], x: 0, y: 0 },
    isDragging: false,
    wrappers: { drawn: new Memo(), measured: new Memo() },
  }),

  update(context) {
    syncEditor(context);
    context.state.view = syncView(context, context.focused);
  },

  draw(area, context) {
    const { options, theme, focused } = context;
    const { editor, view } = context.state;
    const needs = { width: area.width, height: view.shown };
    const field = drawError(
      drawLabel(area, options.label, context),
      validationError(context),
      context,
      needs,
    );
    const body = drawFieldBackground(
      field.sub({ x: 0, y: 0, width: field.width, height: view.shown }),
      context,
    );
    if (editor.text === '') return drawPlaceholder(body, options.placeholder, context);
    for (const [y, { start, end }] of view.rows.slice(view.top, view.top + view.shown).entries())
      body.text(0, y, displayText(editor.text.slice(start, end)));
    drawScrollbar(body, view, theme, focused);
    const under = displayText(glyphAfter(editor).replace(/\s/, '')) || ' ';
    if (focused) body.text(view.x, view.y - view.top, under, { attributes: INVERSE });
  },

  measure(context) {
    syncEditor(context);
    return {
      width: fieldStart(context.options.label, context) + 1.5 * FIELD_WIDTH,
      height: clamp(wrappedRows(context, 'measured').length, MIN_ROWS, MAX_ROWS),
    };
  },

  handle(event, context, effects) {
    const key = keyOf(event);
    if (SUBMIT_KEYS.includes(key)) return effects.submit();
    const isBreak = key === 'enter' || key === 'shift+enter';
    const editEvent: InputEvent = isBreak ? { type: 'key', key, text: '\n' } : event;
    return edit(syncEditor(context), editEvent, sanitizeLines) || handleMovement(event, context);
  },

  pointer: () => 'text',
  caption: (context) => errorCaption(validationError(context), context),

  hints: (context) => [
    ...(context.canSubmit?.() ? [{ keys: 'ctrl+s', label: 'submit' }] : []),
    { keys: 'enter', label: 'new line' },
    ...editorHints(context.state.editor),
  ],
};
