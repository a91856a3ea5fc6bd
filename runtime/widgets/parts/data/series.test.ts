import { expect, test } from 'vitest';
import { NOON, sampled } from '../../../../test/support/plots.ts';
import { alignSeries } from './align-series.ts';
import { readSeries, readSingle, readTracked } from './series.ts';

const GAP = Number.NaN;

/** Each series as `label key=value …`, with its unit last. */
function read(value, options = {}) {
  return readSeries(value, options).map(({ label, keys, values, unit }) => {
    const points = [...values].map((each, at) => (keys ? `${keys[at]}=${each}` : each));
    return [label ?? [], points, unit ?? []].flat().join(' ');
  });
}

test.each([
  ['a number', 7, ['7']],
  ['a list with gaps', [1, null, '3', 'n/a', 'oops'], ['1 NaN 3 NaN NaN']],
  ['text with units', ['0', '1.5K', '2M'], ['0 1536 2097152 bytes']],
  ['a column that settles its decimal mark', ['1,234', '0,5'], ['1.234 0.5']],
  [
    'pairs',
    [
      [1, 5],
      [2, '6'],
    ],
    ['1=5 2=6'],
  ],
  [
    'triples',
    [
      ['a', 1, 2],
      ['b', 3, 4],
    ],
    ['a=1 b=3', 'a=2 b=4'],
  ],
  [
    'long lists',
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    ['1 2 3', '4 5 6'],
  ],
  ['a map', { a: 1, b: '2%' }, ['a=1 b=2 %']],
  ['a map of lists', { rx: [1, 2], tx: [3] }, ['rx 1 2', 'tx 3']],
  ['a map of records', { web: { ok: 1, bad: 2 } }, ['ok web=1', 'bad web=2']],
  ['labelled series', [{ label: 'a', data: [[1, '2']] }], ['a 1=2']],
  ['rows', [{ ms: 3, host: 'a', up: true }], ['ms a=3']],
  ['rows with a value', [{ id: 1, name: 'a', value: 3 }], ['a=3']],
  ['rows by year', [{ year: 2024, sales: 3 }], ['sales 2024=3']],
  ['rows whose labels read as numbers', [{ code: '2xx', hits: 3 }], ['hits 2xx=3']],
  ['a number a line', '1\n2\n\n3\n', ['1 2 3']],
  ['numbers with a unit', '12 ms\n14 ms', ['12 14 ms']],
  ['numbers on one line', '3, 1, 4', ['3 1 4']],
  ['du', '1K\tmy docs\n2K\tv 2', ['my docs=1024 v 2=2048 bytes']],
  ['uniq -c', '     12 GET\n      3 PUT', ['GET=12 PUT=3']],
  ['sqlite3', 'done|45\nfailed|5', ['done=45 failed=5']],
  ['uniq -c of numbers', '      5 200\n      3 404', ['200=5 404=3']],
  ['output cut into lines', ['  12 GET', '   3 PUT'], ['GET=12 PUT=3']],
  ['labels and numbers', 'open files: 12\nload=0.5', ['open files=12 load=0.5']],
  [
    'a table in its own order',
    'NAME  now  2024  all\nweb   1    2     3',
    ['now web=1', '2024 web=2', 'all web=3'],
  ],
  ['labels and sizes', 'Total:  2 kB\nFree:   n/a', ['Total=2000 Free=NaN bytes']],
  ['a table', 'NAME  CPU\nweb   12%\ndb    3%', ['CPU web=12 db=3 %']],
])('reads %s', (_, value, expected) => {
  expect(read(value)).toEqual(expected);
});

test('options name the fields', () => {
  const rows = [{ name: 'a', at: 5, ms: { p50: 1, p95: 2 } }];
  expect(read(rows, { x: 'at', y: ['ms.p50', 'ms.p95'] })).toEqual(['ms.p50 5=1', 'ms.p95 5=2']);
  expect(() => read(rows, { y: 'sm' })).toThrow('no row has the field "sm": did you mean "ms"?');
});

test('an unsettled decimal mark is an error until it is named', () => {
  expect(() => read(['1,234'])).toThrow('set decimal');
  expect(read(['1,234'], { decimal: ',' })).toEqual(['1.234']);
});

test('a number gives its history, even under a header; a list gives itself', () => {
  const values = (...samples) => [...readTracked(sampled(...samples), {})[0].values];
  expect(values(1, null, 'count\n3')).toEqual([1, GAP, 3]);
  expect(values(1, '5\n6')).toEqual([5, 6]);
  expect(values(1, [7])).toEqual([7]);
});

test('one number is not guessed from several', () => {
  expect([...readSingle({ value: 3, of: 4 }).values]).toEqual([3]);
  expect(() => readSingle({ used: 1, total: 2 })).toThrow('several numbers');
});

function placed(value) {
  const { axis, points, labels } = alignSeries(readSeries(value, {}));
  return { axis, labels, xs: points.map(({ xs }) => [...xs]), ys: points.map(({ ys }) => [...ys]) };
}

test('x is a number, a time or a label, in rising order', () => {
  expect(
    placed([
      [2, 5],
      [null, 9],
      [1, 6],
    ]),
  ).toMatchObject({ axis: 'number', xs: [[1, 2]], ys: [[6, 5]] });
  expect(placed([[NOON / 1000, 1]])).toMatchObject({ axis: 'time', xs: [[NOON]] });
  expect(placed({ '2025-06-16 12:00': 1 })).toMatchObject({ axis: 'time', xs: [[NOON]] });
  expect(placed({ '5m': 1, '1m': 2 })).toMatchObject({ axis: 'label', labels: ['5m', '1m'] });
});

test('series line up by label', () => {
  const data = [
    { label: 'one', data: { a: 1, b: 2 } },
    {
      label: 'two',
      data: [
        ['c', 3],
        ['a', 4],
        ['a', 5],
      ],
    },
  ];
  expect(placed(data)).toEqual({
    axis: 'label',
    labels: ['a', 'b', 'c', 'a'],
    xs: [
      [0, 1],
      [0, 2, 3],
    ],
    ys: [
      [1, 2],
      [4, 3, 5],
    ],
  });
});

test('time shares an axis with nothing else', () => {
  expect(() => placed({ a: [[NOON, 1]], b: [1] })).toThrow('one series runs over time');
});
