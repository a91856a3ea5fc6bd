import { expect, test } from 'vitest';
import { dark, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { gaugeList } from './gauge-list.ts';

const held = (options, width = 17, height = 3) =>
  mountWidget('gauge-list', gaugeList, options, width, height);

test('fills to an eighth of a cell, and no further than full', () => {
  expect(held({ data: { a: 42, b: 0, c: 150, d: null } }, 17, 4).rows()).toEqual([
    'a ████▎░░░░░  42%',
    'b ░░░░░░░░░░   0%',
    'c ██████████ 150%',
    'd ░░░░░░░░░░    –',
  ]);
});

test('series follow one another, and may share a cell', () => {
  const list = held({ data: [{ name: 'a', used: 25, cache: 25 }] }, 16, 1);
  expect(list.rows()).toEqual(['a ██▌██░░░░░ 50%']);
  expect(list.draw().cell(4, 0)).toMatchObject({ fg: dark.series(0), bg: dark.series(1) });
});

test('a threshold colours a single series', () => {
  expect(
    held({ data: { a: 95 }, thresholds })
      .draw()
      .cell(2, 0).fg,
  ).toBe(dark.colors.error);
});

test('counts those that it has no room for', () => {
  expect(
    held({ data: [1, 2, 3, 4, 5] })
      .rows()[2]
      .trim(),
  ).toBe('+3 more');
});
