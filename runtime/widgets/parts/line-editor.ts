import { stripEscapes } from '../../screen/ansi.ts';
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { INVERSE } from '../../screen/style.ts';
import { graphemes, textWidth } from '../../screen/width.ts';

/** One line of text being typed. The cursor is an offset that lies between two glyphs. */
export interface LineEditor {
  text: string;
  cursor: number;
}

type Motion = (editor: LineEditor) => number;

function glyphAfter({ text, cursor }: LineEditor): string {
  for (const glyph of graphemes(text.slice(cursor))) return glyph;
  return '';
}

function glyphsBefore({ text, cursor }: LineEditor): string[] {
  return [...graphemes(text.slice(0, cursor))];
}

const start: Motion = () => 0;
const end: Motion = ({ text }) => text.length;
const back: Motion = (editor) => editor.cursor - (glyphsBefore(editor).at(-1)?.length ?? 0);
const forward: Motion = (editor) => editor.cursor + glyphAfter(editor).length;
const wordBack: Motion = ({ text, cursor }) => text.slice(0, cursor).trimEnd().lastIndexOf(' ') + 1;
const wordForward: Motion = ({ text, cursor }) =>
  cursor + (/^ *[^ ]*/.exec(text.slice(cursor))?.[0].length ?? 0);

const MOVES: ReadonlyMap<string, Motion> = new Map([
  ['left', back],
  ['ctrl+b', back],
  ['right', forward],
  ['ctrl+f', forward],
  ['home', start],
  ['ctrl+a', start],
  ['end', end],
  ['ctrl+e', end],
  ['ctrl+left', wordBack],
  ['alt+b', wordBack],
  ['ctrl+right', wordForward],
  ['alt+f', wordForward],
]);

const DELETIONS: ReadonlyMap<string, Motion> = new Map([
  ['backspace', back],
  ['delete', forward],
  ['ctrl+d', forward],
  ['ctrl+u', start],
  ['ctrl+k', end],
  ['ctrl+w', wordBack],
  ['alt+backspace', wordBack],
  ['alt+d', wordForward],
]);

/** Replaces what lies between the cursor and `to`. */
function replace(editor: LineEditor, to: number, typed: string): void {
  const before = editor.text.slice(0, Math.min(editor.cursor, to)) + typed;
  editor.text = before + editor.text.slice(Math.max(editor.cursor, to));
  editor.cursor = before.length;
}

/** Applies typing, a paste or one of readline's keys. Gives true if the event was one of those. */
export function editLine(editor: LineEditor, event: InputEvent): boolean {
  if (event.type !== 'key' && event.type !== 'paste') return false;
  const key = event.type === 'key' ? event.key : '';
  const move = MOVES.get(key);
  const deletion = DELETIONS.get(key);
  if (move) editor.cursor = move(editor);
  else if (deletion) replace(editor, deletion(editor), '');
  else if (event.text === undefined) return false;
  else replace(editor, editor.cursor, oneLine(event.text));
  return true;
}

function oneLine(text: string): string {
  return stripEscapes(text)
    .replace(/\r?\n$/, '')
    .replace(/[\x00-\x1f\x7f-\x9f]+/g, ' ');
}

/** Draws on the area's first row, moved left as far as the cursor needs to stay in view. */
export function drawLineEditor(area: Area, editor: LineEditor, showsCursor: boolean): void {
  const under = glyphAfter(editor) || ' ';
  const column = textWidth(editor.text.slice(0, editor.cursor));
  const shift = showsCursor ? Math.max(0, column + textWidth(under) - area.width) : 0;
  area.text(-shift, 0, editor.text);
  if (showsCursor) area.text(column - shift, 0, under, { attributes: INVERSE });
}
