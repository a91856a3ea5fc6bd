import { expect, test } from 'vitest';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { INVERSE } from '../../screen/style.ts';
import { drawLineEditor, editLine } from './line-editor.ts';

/** `|` is the cursor. */
function edited(before: string, event) {
  const editor = { text: before.replace('|', ''), cursor: before.indexOf('|') };
  if (!editLine(editor, event)) return undefined;
  return `${editor.text.slice(0, editor.cursor)}|${editor.text.slice(editor.cursor)}`;
}

test.each([
  ['a🇳🇿|b', 'backspace', 'a|b'],
  ['a|e\u0301b', 'delete', 'a|b'],
  ['a|😀', 'right', 'a😀|'],
  ['|a', 'left', '|a'],
  ['a|b', 'ctrl+a', '|ab'],
  ['a|b', 'end', 'ab|'],
  ['one two |x', 'ctrl+w', 'one |x'],
  ['one| two x', 'alt+f', 'one two| x'],
  ['ab|c', 'ctrl+u', '|c'],
  ['a|bc', 'ctrl+k', 'a|'],
  ['a/b-c|', 'alt+b', 'a/b-|c'],
  ['x a/b|', 'ctrl+w', 'x |'],
  ['a😀|', 'ctrl+t', '😀a|'],
  ['a|bc', 'ctrl+t', 'ba|c'],
  ['a|', 'ctrl+t', 'a|'],
  ['a\nb|c\nd', 'home', 'a\n|bc\nd'],
  ['a|\nb', 'ctrl+k', 'a|b'],
  ['a\n|b', 'backspace', 'a|b'],
  ['a|', 'tab', undefined],
  ['a|', 'ctrl+c', undefined],
])('%s after %s', (before, key, after) => {
  expect(edited(before, { type: 'key', key })).toBe(after);
});

test('cuts in a row are yanked as one', () => {
  const editor = { text: 'one two three', cursor: 13 };
  for (const key of ['ctrl+w', 'ctrl+w', 'home', 'ctrl+y']) editLine(editor, { type: 'key', key });
  expect(editor.text).toBe('two threeone ');
});

test('a paste becomes one line, without escapes', () => {
  expect(edited('[|]', { type: 'paste', text: '\x1b[31ma\r\nb\n' })).toBe('[a b|]');
});

test('the cursor stays in view', () => {
  const buffer = new CellBuffer(5, 1);
  drawLineEditor(Area.of(buffer), { text: 'abcdefg', cursor: 7 }, true);
  expect(buffer.rows()).toEqual(['defg']);
  expect(buffer.cell(4, 0).attributes).toBe(INVERSE);
});
