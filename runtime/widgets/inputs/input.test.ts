import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText } from '../../../test/support/drawing.ts';
import { holdInput } from '../../../test/support/inputs.ts';
import { graphemes } from '../../screen/width.ts';
import { input } from './input.ts';

const show = (options = {}, width = 12, height = 1) =>
  holdInput('input', input, options, width, height);

test('starts as the empty string, under its placeholder', () => {
  const held = show({ label: 'Q', placeholder: 'Search' });
  expect([held.value(), held.rows(), held.marked()]).toEqual(['', ['Q  Search'], 'S']);
  held.press('a');
  expect([held.value(), held.rows()]).toEqual(['a', ['Q  a']]);
});

test('follows a change of value, and otherwise keeps what was typed', () => {
  const held = show({ value: 'ab' });
  held.press('home', 'x');
  held.update({ value: 'ab', placeholder: 'other' });
  expect(held.value()).toBe('xab');
  // As when `on-change` sets the var that `value` is bound to.
  held.update({ value: 'xab' });
  expect(held.marked()).toBe('a');
  held.update({ value: 'new' });
  expect(held.value()).toBe('new');
});

test('scrolls to keep the cursor in view, and a click lands on the glyph under it', () => {
  const held = show({ value: 'ab漢字cdefgh' }, 8);
  expect(held.rows()).toEqual(['…cdefgh']);
  held.click(2, 0);
  expect(held.marked()).toBe('d');
  held.press('home');
  expect(held.rows()).toEqual(['ab漢字c…']);
  held.click(5, 0);
  expect(held.marked()).toBe('字');
});

test('undoes a word at a time, redoes, and leaves ctrl+z alone until there is a history', () => {
  const held = show();
  const undo = () => held.send({ type: 'key', key: 'ctrl+z' });
  expect(undo()).toBe(false);
  held.press(...'one', 'space', ...'two', 'backspace', 'backspace');
  const steps = [1, 2, 3, 4].map(() => [undo(), held.value()]);
  expect(steps).toEqual(['one two', 'one ', '', ''].map((text) => [true, text]));
  held.press('alt+z');
  expect(held.value()).toBe('one ');
  held.press('x', 'alt+z');
  expect(held.value()).toBe('one x');
});

test('masks each glyph, and forgets the text if a reload takes the mask away', () => {
  const held = show({ mask: true });
  held.paste('p👨‍👩‍👧w');
  expect(held.rows()).toEqual(['•••']);
  expect(held.outputs()).toMatchObject({ value: 'p👨‍👩‍👧w', isSecret: true });
  held.press('ctrl+u', 'ctrl+y');
  held.update({ mask: false });
  held.press('ctrl+z', 'ctrl+y');
  expect(held.value()).toBe('');
});

test('keeps a line break that it is given, and shows it', () => {
  const held = show({ value: 'a\n\x1b[31mb' });
  expect([held.value(), held.rows()]).toEqual(['a\nb', ['a↵b']]);
});

test.each([
  [{ required: true }, ' ', 'Required'],
  [{ pattern: '\\d+' }, '', undefined],
  [{ pattern: '\\d+' }, '12a', 'Must match \\d+'],
  [{ pattern: '\\d+' }, 'a12', 'Must match \\d+'],
  [{ pattern: '^\\d+$', error: 'Digits' }, '1\nx', 'Digits'],
  [{ pattern: '(?i)a|ab' }, 'AB', undefined],
  [{ pattern: '(a+)+b' }, 'a'.repeat(60), 'The pattern takes too long to match this'],
  [{ valid: (value) => value !== '' }, '', 'Not valid'],
  [{ valid: (value) => value === 'x', error: 'No' }, 'x', undefined],
])('%j judges %j', (options, value, error) => {
  const held = show({ ...options, value });
  held.notice('check');
  expect(held.outputs().error).toBe(error);
});

test('shows an error from when it is left until it is edited: beside it, under it or in its border', () => {
  const held = show({ required: true }, 20);
  expect(held.rows()).toEqual(['']);
  held.notice('blur');
  expect(held.rows()).toEqual(['          ✗ Required']);
  held.context.size = { width: 20, height: 2 };
  expect(held.rows()).toEqual(['', '✗ Required']);
  held.context.box = { x: -1, y: -1, width: 22, height: 4 };
  expect([held.rows(), input.caption(held.context).toJSON()]).toEqual([['', ''], '✗ Required']);
  held.press('a', 'backspace');
  expect(input.caption(held.context)).toBeUndefined();
});

test('the cursor stays between glyphs, and undoing everything gives the first text', () => {
  const keys = 'left right home backspace delete ctrl+w alt+b alt+d ctrl+k ctrl+y ctrl+t ctrl+z';
  const step = fc.oneof(
    fc.constantFrom(...keys.split(' ')).map((key) => ({ type: 'key', key })),
    hostileText.map((text) => ({ type: 'paste', text })),
  );
  fc.assert(
    fc.property(hostileText, fc.array(step, { maxLength: 20 }), (value, events) => {
      const held = show({ value });
      const first = held.value();
      for (const event of events) {
        held.send(event);
        const { text, cursor } = held.context.state.editor;
        const halves = [text.slice(0, cursor), text.slice(cursor)];
        expect(halves.flatMap((half) => [...graphemes(half)])).toEqual([...graphemes(text)]);
      }
      held.press(...events.map(() => 'ctrl+z'));
      expect(held.value()).toBe(first);
    }),
  );
});
