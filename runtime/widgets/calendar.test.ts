import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { INVERSE } from '../screen/style.ts';
import { calendar } from './calendar.ts';

const held = (options, width = 20, height = 8) =>
  mountWidget('calendar', calendar, options, width, height);

test('a leap February, with weeks from Sunday', () => {
  expect(held({ month: '2024-02', 'first-weekday': 'sunday' }, 20, 7).rows()).toEqual([
    '   February 2024',
    'Su Mo Tu We Th Fr Sa',
    '             1  2  3',
    ' 4  5  6  7  8  9 10',
    '11 12 13 14 15 16 17',
    '18 19 20 21 22 23 24',
    '25 26 27 28 29',
  ]);
});

test.each([
  ['2021-01', 'W53 W1 W2 W3 W4'],
  ['2024-12', 'W48 W49 W50 W51 W52 W1'],
])('the weeks of %s', (month, weeks) => {
  expect(held({ month, 'week-numbers': true }, 25).rows().join('\n').match(/W\d+/g).join(' ')).toBe(
    weeks,
  );
});

test('marks today, and requests a redraw at midnight', () => {
  const month = held({}, 20, 7);
  const waits = [];
  Object.assign(month.context, {
    now: new Date(2025, 8, 1, 23, 59).getTime(),
    redrawIn: (wait) => waits.push(wait),
  });
  const buffer = month.draw();
  expect([1, 4].map((x) => buffer.cell(x, 2).attributes & INVERSE)).toEqual([INVERSE, 0]);
  expect(waits).toEqual([60_000]);
});

test.each([
  [
    [
      { date: '2025-09-02', label: 'Ship' },
      { date: '2025-10-02', label: 'Later' },
    ],
  ],
  [{ '2025-09-02': 'Ship' }],
  ['2025-09-02 Ship\n'],
  ['date              title\n2025-09-02T10:00  Ship\n'],
])('lists the events of %j', (data) => {
  const month = held({ month: '2025-09', data }, 20, 9);
  expect(month.rows()[8].trim()).toBe('2 Ship');
  expect(month.draw().cell(4, 2).fg).toBe(dark.colors.secondary);
});

test('an event styles each of its days, and is written in them where there is room', () => {
  const data = [{ date: '2025-08-30', end: '2025-09-02', label: 'Away', style: 'error' }];
  const month = held({ month: '2025-09', data }, 76, 17);
  expect(month.rows()[3].trimEnd()).toBe('Away       Away');
  expect(month.draw().cell(12, 2).fg).toBe(dark.colors.error);
});

test('keys turn the month, and come back', () => {
  const month = held({ month: '2025-01-31' });
  month.press('left');
  expect(month.rows().join()).toContain('December 2024');
  month.press('page-down', 'home');
  expect(month.rows().join()).toContain('January 2025');
});

test('quotes what is no date', () => {
  expect(() => held({ data: ['2025-02-30'] }).draw()).toThrow('"2025-02-30" is not a date');
  expect(() => held({ month: '2025-13' }).draw()).toThrow('"2025-13" is not a month');
});
