import { expect, test } from 'vitest';
import { StyledText } from '../screen/text.ts';
import { field, fieldAt, isRecord } from './record.ts';

test('only a map is a record', () => {
  expect([{}, [], null, 'a', new StyledText([])].filter(isRecord)).toEqual([{}]);
});

test.each([
  [{ a: 0 }, 'a', 0],
  [{ a: undefined }, 'a', null],
  [{}, 'constructor', null],
  [{}, '__proto__', null],
  [JSON.parse('{"__proto__": 1}'), '__proto__', 1],
  [['a', 'b'], -1, 'b'],
  [['a', 'b'], '1', 'b'],
  [['a', 'b'], 'length', 2],
  [['a', 'b'], 2, null],
  [['a', 'b'], 0.5, null],
  [['a', 'b'], ' ', null],
  [['a', 'b'], '0x1', null],
  [['a', 'b'], 'map', null],
  ['ab', 0, 'a'],
  [7, 'toFixed', null],
])('in %j, %j is %j', (value, key, found) => {
  expect(field(value, key)).toBe(found);
});

test('a path goes down, unless a field has its whole name', () => {
  expect(fieldAt({ a: [{ b: 1 }] }, 'a.-1.b')).toBe(1);
  expect(fieldAt({ 'a.b': 1, a: { b: 2 } }, 'a.b')).toBe(1);
  expect(fieldAt({ a: null }, 'a.b.c')).toBeNull();
});
