import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { menu } from './menu.ts';

const entry = (label: string, more = {}) => ({ label, when: true, ...more });
const items = [
  entry('File', {
    items: [
      '---',
      entry('New', { do: 'new' }),
      '---',
      entry('Hidden', { when: false }),
      '---',
      entry('Recent', { items: ['a', entry('b', { value: 2 })] }),
      '---',
    ],
  }),
  entry('Empty', { items: [] }),
  entry('Edit', { items: ['Cut'] }),
];
const show = (options = {}, width = 26, height = 1) =>
  holdInput('menu', menu, { items, 'on-select': 'selected', ...options }, width, height);

test('opens drop-downs three deep, without hidden entries or needless separators', () => {
  const held = show();
  held.press('down', 'down', 'right');
  expect(held.screen(26, 7, 0)).toEqual([
    ' File ▾  Edit ▾',
    '╭───────────╮',
    '│ New       │',
    '│───────────│╭──────────╮',
    '│ Recent  ▸ ││ a        │',
    '╰───────────╯│ b        │',
    '             ╰──────────╯',
  ]);
  held.press('b', 'enter');
  expect(held.effectCalls).toEqual([['perform', 'selected']]);
  expect(held.outputs()).toEqual({ value: 2, selected: { label: 'b', value: 2 } });
  expect(menu.isOpen(held.context)).toBe(false);
});

test('an open bar goes sideways and keeps stray keys; a closed one leaves them', () => {
  const held = show();
  const quit = () => held.send({ type: 'key', key: 'q', text: 'q' });
  held.press('enter', 'right');
  expect([held.screen(26, 5, 0)[2], quit()]).toEqual(['       │ Cut      │', true]);
  held.press('escape');
  expect([held.marked(), quit(), held.effectCalls]).toEqual([' Edit ▾ ', false, []]);
});

test('the mouse opens, hovers and chooses, and letting go elsewhere chooses nothing', () => {
  const held = show();
  held.click(2, 0);
  held.mouse('move', 3, 4);
  expect(held.screen(26, 7, 0)[4]).toBe('│ Recent  ▸ ││ a        │');
  held.mouse('press', 3, 2);
  held.mouse('drag', 20, 9);
  held.mouse('release', 20, 9);
  held.click(3, 3);
  expect(held.effectCalls).toEqual([]);
  held.click(3, 2);
  expect(held.effectCalls).toEqual([['perform', 'new']]);
  held.click(2, 0);
  held.click(2, 0);
  expect(menu.isOpen(held.context)).toBe(false);
});

test('a vertical one over data starts on its value, and keeps to its entry as the data changes', () => {
  const held = show(
    { items: undefined, direction: 'vertical', data: ['a', 'b', 'c'], value: 'b' },
    5,
    3,
  );
  expect([held.rows(), held.value()]).toEqual([[' a', '›b', ' c'], 'b']);
  held.press('down');
  held.update({ data: ['c', 'a', 'b'] });
  expect(held.value()).toBe('b');
  held.press('enter');
  expect(held.outputs()).toEqual({ value: 'c', selected: 'c' });
});
