import { expect, test } from 'vitest';
import { sampled } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { progress } from './progress.ts';

const held = (options, width = 44, height = 2) =>
  mountWidget('progress', progress, options, width, height);

test.each([
  [{ data: sampled(10) }, '10%'],
  [{ data: sampled(10, 12, 14) }, '2%/s · ETA 43s  14%'],
  [{ data: sampled(10, null, 14) }, '2%/s · ETA 43s  14%'],
  [{ data: sampled(80, 90, 0, 5) }, '5%/s · ETA 19s   5%'],
  [{ data: sampled(0, ...new Array(31).fill(50)) }, 'stalled  50%'],
  [{ data: sampled(99.9) }, '99%'],
  [{ data: sampled(90, 100) }, 'done 100%'],
  [{ data: sampled(0), max: 0 }, '0 · done 100%'],
  [{ data: sampled(40, 30), min: 50, max: 0 }, '30 · 10/s · ETA 3s  40%'],
  [{ data: sampled('1M', '2M'), max: 2 ** 23 }, '2 MiB / 8 MiB · 1 MiB/s · ETA 6s  25%'],
  [{ data: sampled(5), max: 20, rate: 3, unit: 'jobs' }, '5 / 20 jobs · 3 jobs/s · ETA 5s  25%'],
])('the words over the bar, case %#', (options, words) => {
  expect(held(options).rows()[0].trim()).toBe(words);
});

test('in a narrow row the details give way to the bar', () => {
  expect(held({ data: sampled(40, 50), label: 'Copy' }, 20, 1).rows()).toEqual([
    'Copy ━━━━━─────  50%',
  ]);
});
