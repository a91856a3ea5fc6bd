import { expect, test } from 'vitest';
import { dark, sampled, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { stat } from './stat.ts';

const held = (options, width, height = 1) => mountWidget('stat', stat, options, width, height);
const words = (options) => held(options, 40).rows()[0].trim();

test.each([
  [[1234.567], {}, '1,234.57'],
  [['  1.50\n'], { unit: 'ms' }, '1.50 ms'],
  [['12 ms'], { unit: 'ms' }, '12 ms'],
  [['1,234'], {}, '1,234'],
  [['3.3333333333333333'], {}, '3.33'],
  [['healthy'], { unit: 'ms', change: true }, 'healthy'],
  [['2048'], { unit: 'bytes' }, '2 KiB'],
  [[0.5], { format: (value) => String(value * 100), unit: '%' }, '50%'],
  [[5], { change: true }, '5'],
  [[5, 5], { change: true }, '5  ±0'],
  [[5, null, 7], { change: true, label: 'Jobs' }, 'Jobs  7  ▲ 2'],
  [['2 GiB', '1.5 GiB'], { change: true }, '1.5 GiB  ▼ 512 MiB'],
  [[[1, 4, 3]], { change: true }, '3  ▼ 1'],
])('%j with %j', (samples, options, expected) => {
  expect(words({ ...options, data: sampled(...samples) })).toBe(expected);
});

const jobs = { data: sampled(2, 4, 8), label: 'Jobs', change: true, trend: true };

test('the value is the last thing to go', () => {
  expect(held(jobs, 20).rows()).toEqual(['  Jobs  8  ▲ 4  ▁▂▄█']);
  expect(held(jobs, 8).rows()).toEqual(['Jobs  8']);
  expect(held(jobs, 3).rows()).toEqual([' 8']);
});

test('with more rows, the parts stack', () => {
  expect(held(jobs, 10, 3).rows()).toEqual(['   Jobs', '  8  ▲ 4', '▁▁▁▁▁▁▁▂▄█']);
});

test('big digits give way to plain ones where they do not fit', () => {
  const options = { data: sampled('4.2 GiB'), kind: 'big' };
  expect(held(options, 13, 3).rows()).toEqual(['█ █   ▀▀█', '▀▀█   █▀▀', '  ▀ ▀ ▀▀▀ GiB']);
  expect(held(options, 11, 3).rows()).toEqual(['', '  4.2 GiB', '']);
  expect(stat.measure(held(options, 80, 20).context, [])).toEqual({ width: 13, height: 3 });
});

test('a threshold colours text by its number', () => {
  expect(
    held({ data: sampled('75%'), thresholds }, 3)
      .draw()
      .cell(0, 0).fg,
  ).toBe(dark.colors.warning);
});
