import { expect, test } from 'vitest';
import { dark, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { lcd } from './lcd.ts';

const held = (options, width = 24, height = 3) => mountWidget('lcd', lcd, options, width, height);

test('draws digits, a point and a small unit', () => {
  expect(held({ data: 10.5, unit: 'V' }, 18).rows()).toEqual([
    '   ⣾ ⣿⠛⠛⣿   ⣿⠛⠛⠋',
    '   ⣿ ⣿  ⣿   ⠻⠶⠶⣦',
    '   ⢿ ⣿⣤⣤⣿ ⣤ ⣠⣤⣤⣿ V',
  ]);
});

test.each([
  [{ data: '09:45' }, '09:45'],
  [{ data: '007' }, '007'],
  [{ data: 0 }, '0'],
  [{ data: [1, 1536], unit: 'bytes' }, '1.5 KiB'],
  [{ data: 'ready\nok\n' }, 'ok'],
  [{ data: '' }, 'No data'],
])('in one row, %j reads %s', (options, text) => {
  expect(held(options, 10, 1).rows()[0].trim()).toBe(text);
});

test('a threshold colours the segments', () => {
  expect(held({ data: 98, thresholds }, 9).draw().cell(0, 0).fg).toBe(dark.colors.error);
});
