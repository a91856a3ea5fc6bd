import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { select } from './select.ts';

const data = ['apple', 'banana', 'cherry'];
const show = (options = {}) => holdInput('select', select, { data, ...options }, 14, 1);

test('opens on its choice, downwards or upwards as there is room', () => {
  const held = show({ value: 'banana' });
  expect([held.rows(), held.marked()]).toEqual([['banana      ▾'], ' ▾ ']);
  held.press('enter');
  const box = [
    '╭────────────╮',
    '│ apple      │',
    '│›banana     │',
    '│ cherry     │',
    '╰────────────╯',
  ];
  expect(held.screen(14, 6, 0)).toEqual(['banana      ▴', ...box]);
  expect(held.screen(14, 7, 5)).toEqual([...box, 'banana      ▴', '']);
  expect(held.screen(14, 5, 0).slice(2, 4)).toEqual(['│ apple     ┃│', '│›banana     │']);
});

test('typing searches; only Enter changes the value', () => {
  const held = show({ placeholder: 'Fruit' });
  expect([held.rows(), held.value()]).toEqual([['Fruit       ▾'], '']);
  held.press('space', 'down', 'escape', 'space', 'q', 'enter');
  expect([held.screen(14, 6, 0)[2], held.value()]).toEqual(['│ No matches │', '']);
  held.press('backspace', 'c', 'y', 'enter');
  expect([held.rows(), held.value()]).toEqual([['cherry      ▾'], 'cherry']);
});

test('the open list keeps to its row when the data changes', () => {
  const held = show();
  held.press('enter', 'down');
  held.screen(14, 9, 0);
  held.update({ data: ['apricot', ...data] });
  held.press('enter');
  expect(held.value()).toBe('banana');
});

test('a click or a drag picks a row, and a click elsewhere closes it', () => {
  const held = show();
  held.click(1, 0);
  held.click(3, 3);
  expect(held.value()).toBe('banana');
  held.mouse('press', 1, 0);
  held.mouse('drag', 1, 4);
  held.mouse('release', 1, 4);
  expect(held.value()).toBe('cherry');
  held.click(1, 0);
  held.click(30, 2);
  expect([select.isOpen(held.context), held.value()]).toEqual([false, 'cherry']);
});
