import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mixedText } from '../../../test/support/drawing.ts';
import { holdInput } from '../../../test/support/inputs.ts';
import { textWidth } from '../../screen/width.ts';
import { createWrapper } from './textarea/wrap.ts';
import { textarea } from './textarea.ts';

const show = (options = {}, width = 10, height = 3) =>
  holdInput('textarea', textarea, options, width, height);

test('wraps at spaces, and goes up and down by rows, keeping to its column', () => {
  const held = show({ value: 'one two three\nx\nabcdef' }, 10, 4);
  expect(held.rows()).toEqual(['one two', 'three', 'x', 'abcdef']);
  held.press('left', 'left', 'up', 'up');
  expect(held.marked()).toBe('e');
  held.press('up', '!');
  expect(held.value()).toBe('one !two three\nx\nabcdef');
});

test('Enter breaks the line, ctrl+s submits, and a paste keeps its lines and tabs', () => {
  const held = show();
  held.press('a', 'enter');
  held.paste('\tb\r\x1b[1mc\r\n');
  held.press('ctrl+s');
  expect([held.value(), held.effectCalls]).toEqual(['a\n\tb\nc\n', [['submit']]]);
  expect(held.rows()).toEqual(['    b', 'c        ┃', '         ┃']);
  held.press('ctrl+z');
  expect(held.value()).toBe('a\n');
});

test('shows its top until it has focus, and a click lands on what was showing', () => {
  const held = show({ value: 'a1\nb2\nc3\nd4\ne5' }, 6, 2);
  held.context.focused = false;
  expect(held.rows()).toEqual(['a1   ┃', 'b2']);
  held.context.focused = true;
  held.mouse('press', 1, 1);
  expect(held.marked()).toBe('2');
  held.send({ type: 'wheel', direction: 'down', x: 0, y: 0 });
  expect([held.rows(), held.marked()]).toEqual([['c3   ┃', 'd4'], '4']);
});

test('leaves Down on its last row to a form, and only to a form', () => {
  const held = show({ value: 'a' });
  const down = () => held.send({ type: 'key', key: 'down' });
  expect(down()).toBe(true);
  held.context.form = { indent: () => 0 };
  expect(down()).toBe(false);
});

test('its rows hold all of the text, and leave room for the cursor', () => {
  fc.assert(
    fc.property(mixedText, fc.integer({ min: 2, max: 12 }), (text, width) => {
      const rows = createWrapper(width)(text).map(({ start, end }) => text.slice(start, end));
      expect(rows.join('')).toBe(text);
      for (const row of rows) expect(textWidth(row.replace(/ $/, ''))).toBeLessThanOrEqual(width);
      expect(textWidth(rows.at(-1))).toBeLessThanOrEqual(width);
    }),
  );
});
