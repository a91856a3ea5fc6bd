import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatBytes,
  formatDuration,
  formatFixed,
  formatNumber,
  formatSi,
  round,
} from './format-number.ts';
import { toNumber } from './number.ts';

test.each([
  [1.005, 2, 1.01],
  [-2.5, 0, -3],
  [-0.4, 0, 0],
  [1250, -2, 1300],
  [1e300, 2, 1e300],
  [0.1, 400, 0.1],
  [5, -400, 0],
])('%d to %d decimals is %d', (value, decimals, rounded) => {
  expect(round(value, decimals)).toBe(rounded);
});

test.each([
  [formatFixed, [-0.001, 2], '0.00'],
  [formatFixed, [1250, -2], '1300'],
  [formatNumber, [1234567.891], '1,234,567.89'],
  [formatNumber, [-999.999], '-1,000'],
  [formatNumber, [0.00012345], '0.000123'],
  [formatNumber, [1234.5, 4], '1,234.5000'],
  [formatBytes, [0], '0 B'],
  [formatBytes, [1023.4], '1023 B'],
  [formatBytes, [1023.6], '1 KiB'],
  [formatBytes, [-1536], '-1.5 KiB'],
  [formatBytes, [2 ** 20 - 1], '1 MiB'],
  [formatBytes, [2 ** 30, 2], '1.00 GiB'],
  [formatSi, [0], '0'],
  [formatSi, [999_999], '1M'],
  [formatSi, [0.000012], '12µ'],
  [formatSi, [0.9999, 0], '1'],
  [formatDuration, [0.25], '250ms'],
  [formatDuration, [0.9999], '1s'],
  [formatDuration, [59.6], '1m'],
  [formatDuration, [-302], '-5m 2s'],
  [formatDuration, [86_405], '1d'],
  [formatDuration, [273_600], '3d 4h'],
])('%o of %j is %s', (format, values, text) => {
  expect(format(...values)).toBe(text);
});

test('a size reads back to within its rounding', () => {
  fc.assert(
    fc.property(fc.maxSafeNat(), fc.nat(50), (large, shift) => {
      const bytes = Math.floor(large / 2 ** shift);
      expect(Math.abs(toNumber(formatBytes(bytes)) - bytes)).toBeLessThanOrEqual(0.05 * bytes);
    }),
  );
});

test('every finite number has a text', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(
      finite,
      fc.option(fc.integer({ min: -5, max: 120 }), { nil: undefined }),
      (value, decimals) => {
        for (const format of [formatNumber, formatBytes, formatSi, formatDuration]) {
          expect(format(value, decimals)).toMatch(/^-?\d/);
          expect(format(value, decimals)).not.toMatch(/NaN|Infinity|undefined/);
        }
      },
    ),
  );
});

test('a number of three decimals rounds to two as it is written', () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 1e13 }), fc.boolean(), (count, isHalf) => {
      const thousandths = isHalf ? count - (count % 10) + 5 : count;
      expect(round(thousandths / 1000, 2)).toBe(Math.floor((thousandths + 5) / 10) / 100);
    }),
  );
});
