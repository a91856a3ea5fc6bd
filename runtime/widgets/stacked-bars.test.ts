import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { stackedBars } from './stacked-bars.ts';

const held = (options, width = 24, height = 8) =>
  mountWidget('stacked-bars', stackedBars, options, width, height);

const data = [
  { day: 'Mon', a: 20, b: 20 },
  { day: 'Tue', a: 5, b: null },
];

test('stacks the series from the first up, under their total', () => {
  const bars = held({ data, max: 60 });
  expect(bars.rows()).toEqual([
    '               ● a   ● b',
    '50 ⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀⡀',
    '       40',
    '    ████████',
    '25 ⠂████████⠂⠂⠂⠂⠂⠂⠂⠂⠂⠂⠂⠂',
    '    ████████      5',
    ' 0  ████████   ▄▄▄▄▄▄▄▄',
    '       Mon        Tue',
  ]);
  const buffer = bars.draw();
  expect([6, 5, 4, 3].map((y) => buffer.cell(8, y).fg)).toEqual(
    [0, 0, 1, 1].map((index) => dark.series(index)),
  );
});

test('counts the bars that it has no room for', () => {
  const bars = held({ data: new Array(30).fill(1) }, 9, 1);
  expect(bars.rows()).toEqual(['█ █ █ █ █']);
  expect(stackedBars.caption(bars.context)).toBe('+25 more');
});

test('refuses negative numbers', () => {
  expect(() => held({ data: [1, -1] }).draw()).toThrow('negative numbers cannot be stacked');
});
