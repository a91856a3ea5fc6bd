import { expect, test } from 'vitest';
import { dark, sampled, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { bars } from './bars.ts';

const held = (options, width, height) => mountWidget('bars', bars, options, width, height);
const quarters = [
  { quarter: 'Q1', web: 8, app: 4 },
  { quarter: 'Q2', web: 2, app: null },
];

test('bars stand between their labels and their aligned values', () => {
  expect(held({ data: { web: 100, db: 45, idle: 0 } }, 19, 3).rows()).toEqual([
    'web  ██████████ 100',
    'db   ████▌·····  45',
    'idle ··········   0',
  ]);
});

test('bars shrink to show short labels whole', () => {
  expect(held({ data: { '10.0.0.201': 4, '10.0.0.7': 2 } }, 17, 2).rows()).toEqual([
    '10.0.0.201 ████ 4',
    '10.0.0.7   ██·· 2',
  ]);
});

test('negatives run the other way from zero', () => {
  expect(held({ data: { a: 6, b: -4 } }, 15, 2).rows()).toEqual([
    'a ····██████  6',
    'b ████▏····· -4',
  ]);
  expect(held({ data: { a: 2, b: -1 }, direction: 'vertical' }, 7, 6).rows()).toEqual([
    ' 2',
    '███',
    '███',
    '▔▔▔▔███',
    '    -1',
    ' a   b',
  ]);
});

test('min and max fix the scale', () => {
  expect(held({ data: [15, 99, 1], min: 10, max: 20 }, 13, 3).rows()).toEqual([
    '█████····· 15',
    '██████████ 99',
    '··········  1',
  ]);
});

test('percentages are out of 100', () => {
  expect(held({ data: ['20%'] }, 14, 1).rows()).toEqual(['██········ 20%']);
});

test('bars that are cut from a group are counted too', () => {
  expect(held({ data: quarters }, 12, 2).rows()[1]).toBe('     +3 more');
});

test('groups have a legend', () => {
  const grouped = held({ data: quarters }, 17, 6);
  expect(grouped.rows()).toEqual([
    '    ● web   ● app',
    'Q1 ████████████ 8',
    '   ██████······ 4',
    '',
    'Q2 ███········· 2',
    '   ············ –',
  ]);
  expect(bars.measure(grouped.context, [])).toEqual({ height: 6 });
});

test('series of single numbers give a bar each', () => {
  const series = [
    { label: 'a', data: sampled('100'), color: dark.colors.info },
    { label: 'b', data: sampled(null) },
  ];
  const single = held({ series }, 16, 2);
  expect(single.rows()).toEqual(['a ██████████ 100', 'b ··········   –']);
  expect(single.draw().cell(11, 0).fg).toBe(dark.colors.info);
});

test('it says how many do not fit', () => {
  const data = new Array(100_000).fill(1);
  expect(held({ data }, 12, 2).rows()).toEqual(['██████████ 1', '+99,999 more']);
  expect(held({ data, direction: 'vertical' }, 12, 2).rows()).toEqual([
    '█ █ █ █ █ █',
    '+99,994 more',
  ]);
});

test('values over narrow bars are shortened, never cut', () => {
  const top = (width) =>
    held({ data: [12_000, 12_004], direction: 'vertical' }, width, 2).rows()[0];
  expect([top(13), top(7), top(6)]).toEqual(['12,000 12,004', '12k 12k', '12,004']);
});

test('a threshold colours the bar and the number', () => {
  const buffer = held({ data: [95], thresholds }, 13, 1).draw();
  expect([buffer.cell(9, 0).fg, buffer.cell(12, 0).fg]).toEqual([
    dark.colors.error,
    dark.colors.error,
  ]);
});
