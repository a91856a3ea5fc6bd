import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyRect } from '../../test/support/drawing.ts';
import { clamp, contains, inset, intersect, isEmpty } from './rect.ts';

test('an intersection holds just the cells that are in both', () => {
  fc.assert(
    fc.property(anyRect, anyRect, fc.nat(20), fc.nat(4), (a, b, x, y) => {
      expect(contains(intersect(a, b), x, y)).toBe(contains(a, x, y) && contains(b, x, y));
    }),
  );
});

test('an inset stays inside, and may leave nothing', () => {
  const rect = { x: 1, y: 1, width: 10, height: 4 };
  const sides = { top: 1, right: 2, bottom: 0, left: 3 };
  expect(inset(rect, sides)).toEqual({ x: 4, y: 2, width: 5, height: 3 });
  const squeezed = inset(rect, { ...sides, left: 20 });
  expect([squeezed.x, isEmpty(squeezed), isEmpty(rect)]).toEqual([11, true, false]);
});

test('when the bounds of a clamp cross, the least wins', () => {
  expect([clamp(-1, 0, 5), clamp(9, 0, 5), clamp(3, 4, 2)]).toEqual([0, 5, 4]);
});
