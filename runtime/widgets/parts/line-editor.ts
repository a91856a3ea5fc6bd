import { stripEscapes } from '../../screen/ansi.ts';
import type { Area } from '../../screen/area.ts';
import type { InputEvent } from '../../screen/events.ts';
import { INVERSE } from '../../screen/style.ts';
import { graphemes, isSimple, textWidth } from '../../screen/width.ts';
import { keyOf } from './events.ts';

/** Text being typed. The cursor is an offset that lies between two glyphs. */
export interface LineEditor {
  text: string;
  cursor: number;
  /** The text last cut, and whether the last key cut it: consecutive cuts are yanked as one. */
  cut?: string;
  isCutting?: boolean;
}

type Motion = (editor: LineEditor) => number;

const isWord = (glyph: string): boolean => /[\p{L}\p{N}]/u.test(glyph);
const isNonSpace = (glyph: string): boolean => /\S/.test(glyph);

const start: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf('\n') + 1;
const end: Motion = ({ text, cursor }) => `${text}\n`.indexOf('\n', cursor);

export function glyphAfter({ text, cursor }: LineEditor): string {
  for (const glyph of graphemes(text.slice(cursor))) return glyph;
  return '';
}

/**
 * Yields the glyphs before the cursor, nearest first. Glyph boundaries can only be found by reading
 * a line from its start.
 */
function* glyphsBefore({ text, cursor }: LineEditor): Generator<string> {
  for (let to = cursor; to > 0; ) {
    const from = start({ text, cursor: to - 1 });
    const line = text.slice(from, to);
    const glyphs = isSimple(line) ? line : [...graphemes(line)];
    for (let at = glyphs.length - 1; at >= 0; at--) yield glyphs[at] ?? '';
    to = from;
  }
}

/** The distance to the end of the first run of glyphs that `isPart` accepts. */
function distancePastRun(glyphs: Iterable<string>, isPart: (glyph: string) => boolean): number {
  let length = 0;
  let isInside = false;
  for (const glyph of glyphs) {
    if (isInside && !isPart(glyph)) break;
    isInside = isPart(glyph);
    length += glyph.length;
  }
  return length;
}

const back: Motion = (editor) => {
  const [glyph = ''] = glyphsBefore(editor);
  return editor.cursor - glyph.length;
};
const forward: Motion = (editor) => editor.cursor + glyphAfter(editor).length;
const wordBack: Motion = (editor) => editor.cursor - distancePastRun(glyphsBefore(editor), isWord);
const spaceBack: Motion = (editor) =>
  editor.cursor - distancePastRun(glyphsBefore(editor), isNonSpace);
const wordForward: Motion = ({ text, cursor }) =>
  cursor + distancePastRun(graphemes(text.slice(cursor)), isWord);

const MOVES: ReadonlyMap<string, Motion> = new Map([
  ['left', back],
  ['ctrl+b', back],
  ['right', forward],
  ['ctrl+f', forward],
  ['home', start],
  ['ctrl+a', start],
  ['end', end],
  ['ctrl+e', end],
  ['ctrl+home', () => 0],
  ['ctrl+end', ({ text }) => text.length],
  ['ctrl+left', wordBack],
  ['alt+left', wordBack],
  ['alt+b', wordBack],
  ['ctrl+right', wordForward],
  ['alt+right', wordForward],
  ['alt+f', wordForward],
]);

const DELETIONS: ReadonlyMap<string, Motion> = new Map([
  ['backspace', back],
  ['shift+backspace', back],
  ['ctrl+h', back],
  ['delete', forward],
  ['ctrl+d', forward],
]);

const CUTS: ReadonlyMap<string, Motion> = new Map([
  ['ctrl+u', start],
  // At the end of a line, Ctrl-K cuts the line break.
  ['ctrl+k', (editor) => Math.max(end(editor), forward(editor))],
  ['ctrl+w', spaceBack],
  ['alt+backspace', wordBack],
  ['ctrl+backspace', wordBack],
  ['alt+d', wordForward],
  ['ctrl+delete', wordForward],
]);

/** Replaces the text between the cursor and `to`. */
function replace(editor: LineEditor, to: number, typed: string): void {
  const before = editor.text.slice(0, Math.min(editor.cursor, to)) + typed;
  editor.text = before + editor.text.slice(Math.max(editor.cursor, to));
  editor.cursor = before.length;
  // The two sides may have joined into one glyph, as the halves of a flag do.
  if (editor.cursor < editor.text.length && editor.cursor > 0)
    editor.cursor = forward({ ...editor, cursor: back(editor) });
}

function cut(editor: LineEditor, to: number): void {
  const { text, cursor, isCutting } = editor;
  const earlier = isCutting ? (editor.cut ?? '') : '';
  if (to < cursor) editor.cut = text.slice(to, cursor) + earlier;
  if (to > cursor) editor.cut = earlier + text.slice(cursor, to);
  replace(editor, to, '');
}

/** Swaps the glyphs around the cursor; at the end of a line, the last two. */
function transpose(editor: LineEditor): void {
  const { text } = editor;
  const middle = { text, cursor: editor.cursor === end(editor) ? back(editor) : editor.cursor };
  if (middle.cursor === start(middle) || editor.cursor === start(editor)) return;
  editor.cursor = back(middle);
  replace(editor, forward(middle), glyphAfter(middle) + text.slice(editor.cursor, middle.cursor));
}

/**
 * Applies typing, a paste or one of readline's keys, and returns true if the event was one of
 * those. `sanitise` cleans typed or pasted text before it is inserted.
 */
export function editLine(editor: LineEditor, event: InputEvent, sanitise = oneLine): boolean {
  if (event.type !== 'key' && event.type !== 'paste') return false;
  const key = keyOf(event);
  const [move, deletion, cutTo] = [MOVES, DELETIONS, CUTS].map((keys) => keys.get(key)?.(editor));
  const isCutting = cutTo !== undefined && (editor.isCutting || cutTo !== editor.cursor);
  if (move !== undefined) editor.cursor = move;
  else if (deletion !== undefined) replace(editor, deletion, '');
  else if (cutTo !== undefined) cut(editor, cutTo);
  else if (key === 'ctrl+y') replace(editor, editor.cursor, editor.cut ?? '');
  else if (key === 'ctrl+t') transpose(editor);
  else if (event.text === undefined) return false;
  else replace(editor, editor.cursor, sanitise(event.text));
  editor.isCutting = isCutting;
  return true;
}

export function oneLine(text: string): string {
  return stripEscapes(text)
    .replace(/(?:\r\n?|\n)$/, '')
    .replace(/[\x00-\x1f\x7f-\x9f]+/g, ' ');
}

/** Draws on the area's first row, scrolled left just enough to keep the cursor in view. */
export function drawLineEditor(area: Area, editor: LineEditor, showsCursor: boolean): void {
  const under = glyphAfter(editor) || ' ';
  const column = textWidth(editor.text.slice(0, editor.cursor));
  const shift = showsCursor ? Math.max(0, column + textWidth(under) - area.width) : 0;
  area.text(-shift, 0, editor.text);
  if (showsCursor) area.text(column - shift, 0, under, { attributes: INVERSE });
}
