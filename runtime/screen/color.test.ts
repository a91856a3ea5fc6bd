import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyColor } from '../../test/support/drawing.ts';
import { DEFAULT_COLOR, formatColor, indexed, mix, parseColor, rgb, toRgb } from './color.ts';

test.each([
  [' #3498DB ', rgb(0x34, 0x98, 0xdb)],
  ['#f80', rgb(255, 136, 0)],
  ['#000', rgb(0, 0, 0)],
  ['rgb(1, 2, 3)', rgb(1, 2, 3)],
  ['1;2;3', rgb(1, 2, 3)],
  ['0', indexed(0)],
  ['Bright-Red', indexed(9)],
  ['default', DEFAULT_COLOR],
])('%j is a colour', (text, color) => {
  expect(parseColor(text)).toBe(color);
});

test.each(['', '256', '-1', '#12', '#12345', '#ggg', 'rgb(1,2,256)', '1;2', 'reed'])(
  '%j is not',
  (text) => {
    expect(parseColor(text)).toBeUndefined();
  },
);

test('every colour reads back as it was written', () => {
  fc.assert(fc.property(anyColor, (color) => parseColor(formatColor(color)) === color));
});

test('the palette has xterm’s values', () => {
  expect([1, 16, 68, 231, 232, 255].map((index) => toRgb(indexed(index)))).toEqual([
    [205, 0, 0],
    [0, 0, 0],
    [95, 135, 215],
    [255, 255, 255],
    [8, 8, 8],
    [238, 238, 238],
  ]);
  expect(toRgb(DEFAULT_COLOR)).toBeUndefined();
});

test('only RGB colours mix, and never past either end', () => {
  const [from, to] = [rgb(0, 100, 200), rgb(200, 100, 0)];
  expect(mix(from, to, 0.25)).toBe(rgb(50, 100, 150));
  expect([mix(from, to, -1), mix(from, to, 2)]).toEqual([from, to]);
  expect(mix(from, indexed(1), 0.5)).toBeUndefined();
});
