import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NOON } from '../../../../test/support/plots.ts';
import { lineText } from '../../../screen/line.ts';
import { applyBounds, normalize } from './scale.ts';
import { horizontalTicks, verticalAxis } from './ticks.ts';
import { DAY_MS, HOUR_MS, MINUTE_MS, timeTicks } from './time-ticks.ts';

const words = (ticks) => ticks.map(({ label }) => lineText(label)).join(' | ');

test.each([
  [0, 97, '%', '0% | 25% | 50% | 75% | 100%'],
  [-0.7, 0.9, undefined, '-1.0 | -0.5 | 0 | 0.5 | 1.0'],
  [0, 38_000, 'ms', '0 ms | 10k ms | 20k ms | 30k ms | 40k ms'],
  [60_001, 60_004, undefined, '60,001 | 60,002 | 60,003 | 60,004'],
  [0, 2e9, 'bytes', '0 | 0.5 GiB | 1.0 GiB | 1.5 GiB | 2.0 GiB'],
  [0, 500, 'bytes/s', '0 | 128 B/s | 256 B/s | 384 B/s | 512 B/s'],
  [0, 4e-300, undefined, '0 | 1e-300 | 2e-300 | 3e-300 | 4e-300'],
  [-1e308, 1e308, undefined, '-1e+308 | -5e+307 | 0 | 5e+307 | 1e+308'],
])('ticks from %d to %d are round', (min, max, unit, expected) => {
  expect(words(verticalAxis({ min, max }, {}, 16, { unit }).ticks)).toBe(expected);
});

test('a fixed end stays where it is', () => {
  expect(verticalAxis({ min: 3, max: 87 }, { min: 3 }, 16, {})).toMatchObject({ min: 3, max: 100 });
});

test('any axis holds its data, and its ticks rise', () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true });
  const unit = fc.constantFrom(undefined, 'bytes');
  fc.assert(
    fc.property(number, number, fc.nat(60), unit, (a, b, rows, unit) => {
      const scale = applyBounds({ min: Math.min(a, b), max: Math.max(a, b) }, {});
      const axis = verticalAxis(scale, {}, rows, { unit });
      for (const value of [a, b]) expect(Math.abs(normalize(axis, value) - 0.5)).toBeLessThan(0.51);
      const values = axis.ticks.map(({ value }) => value + 0);
      expect(values.length).toBeGreaterThan(1);
      expect(values).toEqual([...new Set(values)].sort((one, other) => one - other));
    }),
  );
});

test('years take no comma', () => {
  expect(words(horizontalTicks({ min: 1998, max: 2021 }, 40))).toBe('2000 | 2010 | 2020');
});

test.each([
  [MINUTE_MS, '12:00:00 | 12:00:15 | 12:00:30 | 12:00:45 | 12:01:00'],
  [HOUR_MS, '12:00 | 12:10 | 12:20 | 12:30 | 12:40 | 12:50 | 13:00'],
  [DAY_MS, '12:00 | 18:00 | Jun 17 | 06:00 | 12:00'],
  [30 * DAY_MS, 'Jun 23 | Jun 30 | Jul 07 | Jul 14'],
  [400 * DAY_MS, 'Jul | Oct | 2026 | Apr | Jul'],
])('times over %d ms are round', (length, expected) => {
  expect(words(timeTicks({ min: NOON, max: NOON + length }, 56))).toBe(expected);
});

test('times stay round when the clocks change', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  onTestFinished(() => void vi.unstubAllEnvs());
  const min = Date.parse('2025-03-29T17:00Z');
  expect(words(timeTicks({ min, max: min + DAY_MS }, 56))).toBe(
    '18:00 | Mar 30 | 06:00 | 12:00 | 18:00',
  );
});
