import { expect, test } from 'vitest';
import { unmaskItems, unmaskPart } from './unmask.ts';

test('rows that look alike are told apart by position', () => {
  const masked = { data: [{ key: '******' }, { key: '******' }] };
  const real = { data: [{ key: 'first' }, { key: 'second' }] };
  expect(unmaskPart(masked.data[1], masked, real)).toBe(real.data[1]);
  expect(unmaskItems(['******', '******'], ['first', 4711])).toEqual(['first', 4711]);
});

test('a row is found by its content where the two forms are in different orders', () => {
  const masked = ['******-1', '******-2', 'api-1'];
  const real = ['api-1', 'postgres-1', 'postgres-2'];
  expect(masked.map((row) => unmaskPart(row, masked, real))).toEqual([
    'postgres-1',
    'postgres-2',
    'api-1',
  ]);
});

test.each([
  ['two rows fit', ['******', '******'], ['first', 'second']],
  ['no row fits', ['******-1'], ['postgres-2']],
])('where %s, there is no guess', (_, masked, real) => {
  expect(unmaskPart(masked[0], masked, real)).toBeNull();
});

test('a line of text, a key and a value are unmasked inside what a widget made of them', () => {
  expect(unmaskPart('******-1', 'a\n\x1b[1m******\x1b[m-1', 'a\n\x1b[1mpg\x1b[m-1')).toBe('pg-1');
  const item = { key: '******-1', value: 'at ******' };
  const [masked, real] = [{ [item.key]: item.value }, { 'pg-1': 'at pg' }];
  expect(unmaskPart(item, masked, real)).toEqual({ key: 'pg-1', value: 'at pg' });
});

test('asterisks that are data stay', () => {
  expect(unmaskPart('* main', ['******', '* main'], ['* main', 'pg', 'x'])).toBe('* main');
  expect(unmaskPart('*.ts', ['******'], ['pg'])).toBe('*.ts');
});
