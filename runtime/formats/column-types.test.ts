import { expect, test } from 'vitest';
import { parseAs } from './parse.ts';

async function typed(type: string, cells: string[], options = {}) {
  const text = ['id;v', ...cells.map((cell) => `07;${cell}`)].join('\n');
  const rows = await parseAs('csv', text, { parse: 'csv', types: { v: type }, ...options });
  expect(rows.map(({ id }) => id)).toEqual(cells.map(() => '07'));
  return rows.map(({ v }) => v);
}

test.each([
  ['text', ['007'], ['007']],
  ['number', ['1,234', '0,5', '1.000'], [1.234, 0.5, 1000]],
  ['number', ['1,234', '0.5'], [1234, 0.5]],
  ['number', ['12 %', '', 'n/a', '#DIV/0!', '(7)', '3-'], [12, null, null, null, -7, -3]],
  ['number', ['', '-'], [null, null]],
  ['boolean', ['TRUE', 'no', '1', ''], [true, false, true, null]],
  ['time', ['01/02/2024', '31/01/2024'], ['2024-02-01', '2024-01-31']],
  ['time', ['1/2/24 3:04 PM', '1/31/24 12:00 AM'], ['2024-01-02T15:04:00', '2024-01-31T00:00:00']],
  ['time', ['1709280900', '9'.repeat(21)], ['2024-03-01T08:15:00Z', null]],
  ['time', ['01.02.2024', '30.02.2024'], ['2024-02-01', null]],
  ['time', ['2024/3/1', '1 Mar 2024', '20240301', '45352'], Array(4).fill('2024-03-01')],
  ['time', ['2024-03-01 09:15+01:00', '1709280900'], Array(2).fill('2024-03-01T08:15:00Z')],
  [
    'time',
    ['2024-03-01 08:15:00,25', '45352,5'],
    ['2024-03-01T08:15:00.250', '2024-03-01T12:00:00'],
  ],
  [
    'time',
    ['2024-02-28 08:15:00', '2024-02-29 08:15:00', '2023-02-29'],
    ['2024-02-28T08:15:00', '2024-02-29T08:15:00', null],
  ],
  ['day-first', ['01/02/2024'], ['2024-02-01']],
  ['month-first', ['01/02/2024'], ['2024-01-02']],
])('%s reads %j', async (type, cells, expected) => {
  expect(await typed(type, cells)).toEqual(expected);
});

test.each([
  ['number', ['1', '1,234'], /^line 3, column "v": "1,234" could be 1234 or 1.234: set decimal/],
  ['number', ['', 'many'], 'line 3, column "v": "many" is not a number'],
  ['boolean', ['maybe'], '"maybe" is not a boolean'],
  ['time', ['2024'], '"2024" is not a time'],
  ['time', ['01/02/2024'], /line 2.*set its type to day-first or month-first/],
])('%s refuses %j', async (type, cells, message) => {
  await expect(typed(type, cells)).rejects.toThrow(message);
});

test('decimal settles a number, and so do the decimal commas of another column', async () => {
  expect(await typed('number', ['1,234'], { decimal: '.' })).toEqual([1234]);
  const options = { parse: 'csv', types: { a: 'number', b: 'number' } };
  expect(await parseAs('csv', 'a;b;c\n1.200;1,234;0,5', options)).toEqual([
    { a: 1200, b: 1.234, c: '0,5' },
  ]);
});

test('a column that is not there is named, with those that are', async () => {
  await expect(typed('text', ['1'], { types: { V: 'number' } })).rejects.toThrow(
    'types names "V", which is no column: use "id" or "v"',
  );
});
