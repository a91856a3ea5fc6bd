import fc from 'fast-check';
import { expect, it } from 'vitest';
import { defaultStep, rangeEndingAt } from './query-range.ts';

const HOUR = 3_600_000;

it.each([
  [HOUR, 120, 15_000],
  [HOUR, 40, 60_000],
  [HOUR, 0, 300_000],
  [30_000, 200, 1000],
  [365 * 24 * HOUR, 80, 72 * HOUR],
])('steps through %d ms in %d cells by %d', (range, width, step) => {
  expect(defaultStep(range, width)).toBe(step);
});

it('covers the range, on multiples of the step, up to the last before now', () => {
  const times = [fc.integer({ min: 1e12, max: 2e12 }), fc.integer({ min: 1, max: 1e11 })];
  fc.assert(
    fc.property(...times, fc.nat(500), (now, range, width) => {
      const { start, step, count } = rangeEndingAt(now, range, defaultStep(range, width));
      const end = start + (count - 1) * step;
      expect([start % step, now - end]).toEqual([0, now % step]);
      expect(end - start).toBeGreaterThanOrEqual(range);
      expect(end - start).toBeLessThan(range + step);
    }),
  );
});

it('names the least step that a long range allows', () => {
  expect(() => rangeEndingAt(0, 24 * HOUR, 1000)).toThrow('make step 8s or more');
});
