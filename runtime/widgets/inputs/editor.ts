/** The text and cursor of an input or a textarea, with undo and redo. */

import { stripEscapes } from '../../screen/ansi.ts';
import type { InputEvent } from '../../screen/events.ts';
import { toText } from '../../screen/text.ts';
import { keyOf } from '../parts/events.ts';
import { editLine, type LineEditor } from '../parts/line-editor.ts';
import type { Hint } from '../widget.ts';

type Snapshot = Readonly<Pick<LineEditor, 'text' | 'cursor'>>;

export interface Editor extends LineEditor {
  readonly undoStack: Snapshot[];
  readonly redoStack: Snapshot[];
  /** The kind of the last edit, if further edits of that kind are to be undone together with it. */
  undoGroup?: 'typing' | 'erasing';
}

const MAX_UNDO_STEPS = 200;
/** Most terminals send ctrl+/ as ctrl+_, and cannot tell ctrl+shift+z from ctrl+z. */
const UNDO_KEYS = ['ctrl+z', 'ctrl+_', 'ctrl+/'];
const REDO_KEYS = ['alt+z', 'ctrl+Z'];

export function createEditor(value: unknown = ''): Editor {
  const text = stripEscapes(toText(value)).replaceAll('\r\n', '\n');
  return { text, cursor: text.length, undoStack: [], redoStack: [] };
}

function pushUndo(editor: Editor, snapshot: Snapshot): void {
  if (editor.undoStack.push(snapshot) > MAX_UNDO_STEPS) editor.undoStack.shift();
  editor.redoStack.length = 0;
}

function restoreSnapshot(editor: Editor, from: Snapshot[], to: Snapshot[]): void {
  const snapshot = from.pop();
  if (snapshot) to.push({ text: editor.text, cursor: editor.cursor });
  Object.assign(editor, snapshot);
  moveCursor(editor, editor.cursor);
}

export function moveCursor(editor: Editor, cursor: number): void {
  editor.cursor = cursor;
  editor.undoGroup = undefined;
  editor.isCutting = false;
}

/** Replaces the text as an edit that can be undone. If the text is the same, the cursor stays. */
export function setText(editor: Editor, value: unknown): void {
  const { text } = createEditor(value);
  if (text === editor.text) return;
  pushUndo(editor, { text: editor.text, cursor: editor.cursor });
  editor.text = text;
  moveCursor(editor, text.length);
}

function undoGroupOf(event: InputEvent): Editor['undoGroup'] {
  if (event.type !== 'key') return undefined;
  if (event.text !== undefined) return 'typing';
  return event.key === 'backspace' || event.key === 'delete' ? 'erasing' : undefined;
}

/** Like `editLine`, with undo and redo. Typing is undone a word at a time. */
export function edit(
  editor: Editor,
  event: InputEvent,
  sanitize?: (text: string) => string,
): boolean {
  const { text, cursor, undoStack, redoStack } = editor;
  const key = keyOf(event);
  if (UNDO_KEYS.includes(key) || REDO_KEYS.includes(key)) {
    if (UNDO_KEYS.includes(key)) restoreSnapshot(editor, undoStack, redoStack);
    else restoreSnapshot(editor, redoStack, undoStack);
    // One undo too many must not suspend the program; in an untouched field, ctrl+z still does.
    return undoStack.length + redoStack.length > 0;
  }
  if (!editLine(editor, event, sanitize)) return false;
  const isChanged = editor.text !== text;
  const group = isChanged ? undoGroupOf(event) : undefined;
  const isNewWord = group === 'typing' && /\s/.test(text.charAt(cursor - 1));
  if (isChanged && (!group || group !== editor.undoGroup || isNewWord))
    pushUndo(editor, { text, cursor });
  editor.undoGroup = group;
  return true;
}

export function editorHints({ undoStack, redoStack }: Editor): Hint[] {
  return [
    ...(undoStack.length > 0 ? [{ keys: 'ctrl+z', label: 'undo' }] : []),
    ...(redoStack.length > 0 ? [{ keys: 'alt+z', label: 'redo' }] : []),
  ];
}
