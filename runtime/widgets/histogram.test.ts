import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sampled } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { computeBins } from './histogram/bins.ts';
import { histogram } from './histogram.ts';

const held = (options, width = 40, height = 8) =>
  mountWidget('histogram', histogram, options, width, height);

const sorted = (...values) => Float64Array.from(values).sort();

test('whole numbers get ranges with round ends, no narrower than 1', () => {
  expect(computeBins(sorted(1, 2, 2, 3, 3, 3), {}, 40, {})).toEqual({
    min: 1,
    max: 4,
    counts: [1, 2, 3],
  });
});

test('a number on an edge falls in the range above, except at the very end', () => {
  const values = sorted(-1, 0, 0.1, 0.2, 0.3, 0.4, 0.5);
  expect(computeBins(values, { min: 0, max: 0.4, bins: 4 }, 40, {}).counts).toEqual([1, 1, 1, 2]);
});

test('every number is counted once, in no more ranges than there is room for', () => {
  const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  fc.assert(
    fc.property(numbers, fc.integer({ min: 1, max: 80 }), (values, most) => {
      const { counts } = computeBins(sorted(...values), {}, most, {});
      expect(counts.length).toBeLessThanOrEqual(most);
      expect(counts.reduce((a, b) => a + b)).toBe(values.length);
    }),
  );
});

test('draws the history of a number, and a list, alike', () => {
  const rows = held({ data: sampled(1, 2, 2, 3, 3, 3, 3) }, 20, 5).rows();
  expect(rows).toEqual(held({ data: sampled([3, 3, 3, 3, 2, 2, 1]) }, 20, 5).rows());
  expect(rows).toEqual([
    '     count 7   p50 3',
    '4             █████',
    '        ▄▄▄▄▄ █████',
    '0 ▆▆▆▆▆ █████ █████',
    '  1     2     3    4',
  ]);
});
