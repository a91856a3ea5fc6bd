import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { indexed } from '../screen/color.ts';
import { list } from './list.ts';

function show(options, width = 16, height = 3) {
  const held = mountWidget('list', list, options, width, height);
  return { ...held, selected: () => list.outputs(held.context).selected };
}

test.each([
  ['single values', ['a', 2], ['›a', ' 2', ''], 'a'],
  ['text', 'one\r\n\ntwo\n', ['›one', ' two', ''], 'one'],
  [
    'records',
    [{ n: 1, name: 'x' }, { n: 2, who: 'y' }, { n: 3 }],
    ['›x', ' y', ' {n: 3}'],
    { n: 1, name: 'x' },
  ],
  ['a map', { a: 1, b: { c: 2 } }, ['›a: 1', ' b', ''], { key: 'a', value: 1 }],
  ['a number', 0, ['›0', '', ''], 0],
  ['nothing', null, ['', '    No data', ''], null],
])('lists %s', (_, data, rows, selected) => {
  const held = show({ data });
  expect(held.rows()).toEqual(rows);
  expect(held.selected()).toEqual(selected);
});

test("a line's colours show, but stay out of what is selected", () => {
  const held = show({ data: '\x1b[31mred\x1b[0m' });
  expect(held.draw().cell(1, 0).fg).toBe(indexed(1));
  expect(held.selected()).toBe('red');
});

test('takes a label and a style for each item, and cuts what is long', () => {
  const held = show({
    data: [{ n: 1 }, { n: 2 }],
    label: (item, index) => `${index}: ${'x'.repeat(item.n * 10)}`,
    'item-style': (item) => (item.n === 2 ? dark.ink.error : undefined),
  });
  expect(held.rows()).toEqual(['›0: xxxxxxxxxx', ' 1: xxxxxxxxxx…', '']);
  expect(held.draw().cell(1, 1).fg).toBe(dark.colors.error);
});

test('scrolls, filters, and stays on its item', () => {
  const held = show({ data: ['ant', 'bee', 'cat', 'dog', 'eel'] }, 8);
  held.press('end');
  expect(held.rows()).toEqual([' cat', ' dog   ┃', '›eel   ┃']);
  held.press('/', 'a', 'down', 'enter');
  expect(held.rows()).toEqual([' ant', '›cat', ' / a']);
  held.update({ data: ['bat', 'ape', 'ant', 'cat'] });
  held.draw();
  expect([held.selected(), list.caption(held.context)]).toEqual(['cat', '4/4']);
});

test('is measured', () => {
  expect(list.measure(show({ data: ['a', '検索'] }).context)).toEqual({ width: 6, height: 2 });
});

test('shows its placeholder while it is empty', () => {
  expect(show({ data: [], placeholder: 'All done' }).rows()[1].trim()).toBe('All done');
});
