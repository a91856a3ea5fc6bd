import { expect, test } from 'vitest';
import { show } from '../../../test/support/table.ts';
import { createTable } from '../../formats/table.ts';

function cellsOf(values, declared, options = {}) {
  const data = createTable(
    values.map((n) => ({ n })),
    [{ name: 'n', ...declared }],
  );
  const lines = show({ data, header: false, ...options }, 40).lines();
  return lines.map((line) => line.slice(1).trim());
}

test('an interval is shown as a duration, and other seconds as numbers', () => {
  const seconds = { type: 'number', unit: 's' };
  expect(cellsOf([19.589822, 3700], { ...seconds, isInterval: true })).toEqual(['20s', '1h 1m']);
  expect(cellsOf([19.5], seconds)).toEqual(['19.5']);
});

test('a long decimal sorts and rounds as a number, and a long whole part keeps its digits', () => {
  const values = ['12345678901234567.89', '10.3333333333333333', 30, '9.6666666666666667'];
  expect(cellsOf(values, { type: 'number' }, { sort: 'n' })).toEqual([
    '9.67',
    '10.33',
    '30.00',
    '12345678901234567.89',
  ]);
  expect(cellsOf(['9.6666666666666667'], {})).toEqual(['9.6666666666666667']);
});
