import { expect, test } from 'vitest';
import { REDUCERS } from '../../../schema/reducers.ts';
import { reduce } from './reducers.ts';

test('gaps are skipped, unless the reducer asks for them', () => {
  const values = Float64Array.of(Number.NaN, 4, 8, 8, Number.NaN, 2, 3, Number.NaN);
  expect(Object.fromEntries(REDUCERS.map((name) => [name, reduce(values, name)]))).toMatchObject({
    last: 3,
    first: 4,
    'last-or-gap': Number.NaN,
    'first-or-gap': Number.NaN,
    min: 2,
    max: 8,
    avg: 5,
    median: 4,
    sum: 25,
    count: 5,
    range: 6,
    increase: 7,
    diff: -1,
    'diff-percent': -25,
    changes: 3,
    distinct: 4,
    variance: 6.4,
    p25: 3,
    p99: 8,
  });
});

test('a series of gaps has counts, and no other figure', () => {
  const known = REDUCERS.filter((name) => !Number.isNaN(reduce(Float64Array.of(Number.NaN), name)));
  expect(known).toEqual(['count', 'changes', 'distinct']);
});
