import { expect, test } from 'vitest';
import { mount } from '../../../../test/support/mount.ts';
import { show } from '../../../../test/support/table.ts';
import { columnNames } from '../../../formats/table.ts';
import { span } from '../../../screen/line.ts';
import { StyledText } from '../../../screen/text.ts';
import { toRows } from './rows.ts';

test('a list of records is not copied', () => {
  const records = [{ a: 1 }, { b: 2 }];
  expect(toRows(records)).toBe(records);
  expect(columnNames(records)).toEqual(['a', 'b']);
});

test.each([
  ['null', null, []],
  ['an empty map', {}, []],
  ['a number', 7, [{ value: 7 }]],
  ['lists', [['a', 1], ['b']], [{ 0: 'a', 1: 1 }, { 0: 'b' }]],
  ['scalars', ['a', false], [{ value: 'a' }, { value: false }]],
  ['a mixed list', [{ a: 1 }, null, 2], [{ a: 1 }, {}, { value: 2 }]],
  [
    'a map',
    { a: 1, b: { c: 2 } },
    [
      { key: 'a', value: 1 },
      { key: 'b', value: { c: 2 } },
    ],
  ],
  ['a map of records', { web: { up: true } }, [{ key: 'web', up: true }]],
  ['a map of records with keys', { web: { key: 'k' } }, [{ _key: 'web', key: 'k' }]],
  ['aligned text', 'A  B\n1  2', [{ A: '1', B: '2' }]],
  ['styled text', new StyledText([span('A  B\n1  2')]), [{ A: '1', B: '2' }]],
])('%s', (_, value, rows) => {
  expect(toRows(value)).toEqual(rows);
});

test("a map's key is the first column, even before fields that are numbers", () => {
  expect(columnNames(toRows({ web: { 200: 5, 500: 1 } }))).toEqual(['key', '200', '500']);
});

test('text that is not one table keeps its lines', () => {
  const lines = ['app   pts/0   10:15', '', '  ops   pts/1   11:20'];
  expect(toRows(lines.join('\n'))).toEqual(lines.map((output) => ({ output })));
});

const NO_TABLE = 'app   pts/0   10:15\n\n  ops   pts/1   11:20';

test('a table gives such lines no heading', () => {
  expect(show({ data: NO_TABLE }).lines()[0]).toBe('›app   pts/0   10:15');
});

test.each(['heatmap', 'map', 'calendar'])('a %s says why they are no table', async (type) => {
  const { text } = await mount({ layout: { type, data: NO_TABLE } }, 200, 3);
  expect(text()).toContain('the line "');
});
