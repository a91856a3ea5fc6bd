import { expect, test } from 'vitest';
import { holdInput } from '../../../test/support/inputs.ts';
import { radio } from './radio.ts';

const show = (options, width = 20, height = 2) => holdInput('radio', radio, options, width, height);

test.each([
  ['values', { data: [1, 'b'] }, '(●) 1', 1],
  ['text', { data: '\x1b[31mone\x1b[m\n\ntwo\n' }, '(●) one', 'one'],
  ['labels and values', { data: [{ label: 'Off', value: false }] }, '(●) Off', false],
  ['rows', { data: [{ size: 3, ID: 7, name: 'web' }] }, '(●) web', 7],
  ['rows by row-key', { data: [{ id: 7, name: 'web' }], 'row-key': 'name' }, '(●) web', 'web'],
  ['a map', { data: { eu: 'Europe' } }, '(●) Europe', 'eu'],
  ['a map of records', { data: { eu: { zones: 2 } } }, '(●) eu', 'eu'],
  ['a label', { data: [2], label: (item) => `${item}x` }, '(●) 2x', 2],
  ['nothing', { data: null }, '     No choices', ''],
])('offers %s', (_, options, row, value) => {
  const held = show(options);
  expect([held.rows()[0], held.value()]).toEqual([row, value]);
});

test('stays on its value as the data changes, and never swaps a choice for another', () => {
  const held = show({ data: ['a', 'b'] });
  const after = (...data) => {
    held.update({ data });
    return held.value();
  };
  expect([held.value(), after('b', 'a'), after('x', 'y')]).toEqual(['a', 'a', 'x']);
  held.press('down');
  expect([after('y', 'x'), after('x'), held.outputs().selected, after('x', 'y')]).toEqual([
    'y',
    '',
    null,
    'y',
  ]);
});

test('value finds a number from text, and rows with one value can each be chosen', () => {
  const data = [{ id: 1 }, { id: 2, n: 'first' }, { id: 2, n: 'second' }];
  const held = show({ data, value: '2' });
  expect(held.outputs()).toMatchObject({ value: 2, selected: data[1] });
  held.press('down');
  expect(held.outputs().selected).toBe(data[2]);
});

test('a required one starts empty', () => {
  const held = show({ data: ['a', 'b'], required: true });
  held.notice('check');
  expect([held.rows(), held.marked()]).toEqual([['( ) a     ✗ Required', '( ) b'], '( )']);
  held.press('space');
  expect(held.outputs()).toEqual({ value: 'a', selected: 'a' });
});

test('in one row it runs sideways, and scrolls', () => {
  const held = show({ data: ['a', 'b', 'c', 'd'] }, 18, 1);
  expect(held.rows()).toEqual(['  (●) a   ( ) b  ›']);
  held.press('right', 'right');
  expect(held.rows()).toEqual(['‹ ( ) b   (●) c  ›']);
  held.click(3, 0);
  expect(held.value()).toBe('b');
  held.click(17, 0);
  expect(held.rows()).toEqual(['‹ ( ) c   (●) d']);
});
