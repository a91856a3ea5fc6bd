/** The text of an input or a textarea, with what was done to it. */

import { stripEscapes } from '../../screen/ansi.ts';
import type { InputEvent } from '../../screen/events.ts';
import { toText } from '../../screen/text.ts';
import { keyOf } from '../parts/events.ts';
import { editLine, type LineEditor } from '../parts/line-editor.ts';
import type { Hint } from '../widget.ts';

type Version = Readonly<Pick<LineEditor, 'text' | 'cursor'>>;

export interface Editor extends LineEditor {
  readonly past: Version[];
  readonly future: Version[];
  /** What the last key did, if more of the same is to be undone with it. */
  run?: 'typing' | 'erasing';
}

const MOST_UNDONE = 200;
/** Most terminals send ctrl+/ as ctrl+_, and cannot tell ctrl+shift+z from ctrl+z. */
const UNDO = ['ctrl+z', 'ctrl+_', 'ctrl+/'];
const REDO = ['alt+z', 'ctrl+Z'];

export function newEditor(value: unknown = ''): Editor {
  const text = stripEscapes(toText(value)).replaceAll('\r\n', '\n');
  return { text, cursor: text.length, past: [], future: [] };
}

function remember(editor: Editor, version: Version): void {
  if (editor.past.push(version) > MOST_UNDONE) editor.past.shift();
  editor.future.length = 0;
}

function travel(editor: Editor, from: Version[], to: Version[]): void {
  const version = from.pop();
  if (version) to.push({ text: editor.text, cursor: editor.cursor });
  Object.assign(editor, version);
  moveCursor(editor, editor.cursor);
}

export function moveCursor(editor: Editor, cursor: number): void {
  Object.assign(editor, { cursor, run: undefined, isCutting: false });
}

/** Replaces the text, in a way that can be undone. The same text again leaves the cursor be. */
export function setText(editor: Editor, value: unknown): void {
  const { text } = newEditor(value);
  if (text === editor.text) return;
  remember(editor, { text: editor.text, cursor: editor.cursor });
  editor.text = text;
  moveCursor(editor, text.length);
}

function runOf(event: InputEvent): Editor['run'] {
  if (event.type !== 'key') return undefined;
  if (event.text !== undefined) return 'typing';
  return event.key === 'backspace' || event.key === 'delete' ? 'erasing' : undefined;
}

/** Like `editLine`, with undo and redo. Typing is undone a word at a time. */
export function edit(editor: Editor, event: InputEvent, admit?: (text: string) => string): boolean {
  const { text, cursor, past, future } = editor;
  const key = keyOf(event);
  if (UNDO.includes(key) || REDO.includes(key)) {
    if (UNDO.includes(key)) travel(editor, past, future);
    else travel(editor, future, past);
    // One undo too many must not suspend the program; in an untouched field, ctrl+z still does.
    return past.length + future.length > 0;
  }
  if (!editLine(editor, event, admit)) return false;
  const isChanged = editor.text !== text;
  const run = isChanged ? runOf(event) : undefined;
  const isNewWord = run === 'typing' && /\s/.test(text.charAt(cursor - 1));
  if (isChanged && (!run || run !== editor.run || isNewWord)) remember(editor, { text, cursor });
  editor.run = run;
  return true;
}

export function editorHints({ past, future }: Editor): Hint[] {
  return [
    ...(past.length > 0 ? [{ keys: 'ctrl+z', label: 'undo' }] : []),
    ...(future.length > 0 ? [{ keys: 'alt+z', label: 'redo' }] : []),
  ];
}
