import { expect, test } from 'vitest';
import { show } from '../../../test/support/table.ts';
import { findMapping } from './mappings.ts';

test.each([
  [1, 'one'],
  ['1', undefined],
  [' up\n', 'running'],
  ['UP', undefined],
  [true, 'yes'],
  [null, 'none'],
  ['', 'none'],
  [Number.NaN, 'none'],
  [0, undefined],
  ['constructor', undefined],
  [['up'], undefined],
])('%j is mapped to %s', (value, text) => {
  const mappings = { '1.0': 'one', up: 'running', true: { text: 'yes' }, null: 'none' };
  expect(findMapping(value, mappings)?.line[0].text).toBe(text);
});

test('a table sorts by the value beneath, and filters by the text shown', () => {
  const columns = [{ key: 'level', mappings: { 1: 'low', 2: 'medium', 3: 'high' } }];
  const held = show({ data: [3, 1, 2].map((level) => ({ level })), columns, sort: 'level' });
  expect(held.names()).toEqual(['low', 'medium', 'high']);
  held.press('/', 'h', 'i');
  expect(held.selected()).toEqual({ level: 3 });
});
