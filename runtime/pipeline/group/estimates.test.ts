import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DistinctCount } from './distinct-count.ts';
import { Quantiles } from './quantiles.ts';

it('puts any percentile of any values within 1%, however they are split and merged', () => {
  const value = fc.oneof(
    fc.integer({ min: -5, max: 500 }),
    fc.double({ min: 1e-9, max: 1e12, noNaN: true }),
  );
  const parts = fc.array(fc.array(value, { minLength: 1, maxLength: 400, size: 'max' }), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(parts, fc.nat(100), (lists, percent) => {
      const all = new Quantiles();
      for (const list of lists) {
        const part = new Quantiles();
        for (const each of list) part.add(each);
        all.merge(part);
      }
      const sorted = lists.flat().sort((a, b) => a - b);
      const exact = sorted[Math.max(1, Math.ceil((percent * sorted.length) / 100)) - 1];
      expect(Math.abs(all.at(percent) - exact)).toBeLessThanOrEqual(Math.abs(exact) / 100);
    }),
  );
});

it.each([2048, 3000, 40_000, 170_000])('counts %i different values within 2%%', (count) => {
  const [even, odd] = [new DistinctCount(), new DistinctCount()];
  for (let n = 0; n < count; n++) {
    const address = `10.${n >> 16}.${(n >> 8) & 255}.${n & 255}`;
    (n % 2 ? odd : even).add(address);
    if (n % 3 === 0) even.add(address);
  }
  even.merge(odd);
  expect(Math.abs(even.count - count)).toBeLessThanOrEqual(count > 2048 ? count / 50 : 0);
});
