import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortedOrder } from './sort.ts';

/** The order that a stable sort by these keys gives. */
const orderBy = (keys, isDescending) =>
  [...keys.keys()].sort(
    (a, b) => (isDescending ? -1 : 1) * (Number(keys[a] > keys[b]) - Number(keys[a] < keys[b])),
  );

test('numbers of any size and sign sort by value, and equal ones keep their order', () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.integer({ min: -3, max: 3 }),
    fc.constantFrom(-0, 1 + 2 ** -52, -1 - 2 ** -52),
  );
  fc.assert(
    fc.property(fc.array(number, { size: 'medium' }), fc.boolean(), (numbers, isDescending) => {
      expect(sortedOrder(numbers, isDescending)).toEqual(orderBy(numbers, isDescending));
    }),
  );
});

test('text sorts without case or accents, and its digits count', () => {
  const unit = fc.constantFrom(...'aAbéÉe -.:0019я漢', 'same start ');
  const texts = fc.array(
    fc.string({ unit, maxLength: 8 }).map((text) => `x${text}`),
    { size: 'medium' },
  );
  const keyOf = (text) =>
    text
      .trim()
      .toLowerCase()
      .replaceAll('é', 'e')
      .replace(/\d+/g, (digits) => digits.padStart(20, '0'));
  fc.assert(
    fc.property(texts, fc.boolean(), (values, isDescending) => {
      expect(sortedOrder(values, isDescending)).toEqual(orderBy(values.map(keyOf), isDescending));
    }),
  );
});

test('numbers come before text, and empty cells last, either way up', () => {
  const values = [null, 'b', 2, '', '10', 'a', -1, 3];
  expect(sortedOrder(values, false)).toEqual([6, 2, 7, 4, 5, 1, 0, 3]);
  expect(sortedOrder(values, true)).toEqual([4, 7, 2, 6, 1, 5, 0, 3]);
});

test('the longest cells sort by their last letter', () => {
  const start = '각'.repeat(1999);
  expect(sortedOrder([`${start}b`, `${start}a`, `${start}b`], false)).toEqual([1, 0, 2]);
});

test.each([
  [['▼ 3.1%', '▼ 0.2%', '▲ 0.5%', '▲ 12%']],
  [['1.0.dev1', '1.0a1', '1.0rc1', '1.0']],
  [['15-MAR-24 11.05.00 AM', '15-MAR-24 02.05.00 PM', '02-APR-24 01.00.00 AM']],
  [['2024:03:15 9:05:00', '2024-03-15_14-05-00', '2024:03:15 15:05:00']],
])('sorts %j', (values) => {
  const reversed = values.toReversed();
  expect(sortedOrder(reversed, false).map((at) => reversed[at])).toEqual(values);
});
