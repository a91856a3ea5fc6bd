import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTime, toDuration, toTime } from './time.ts';

test.each([
  ['500ms', 500],
  ['1.1s', 1100],
  ['1h30m', 5_400_000],
  ['1d 1s', 86_401_000],
  ['.5', 500],
  [2, 2000],
  ['', null],
  ['-1s', null],
  ['5 minutes', null],
  ['9'.repeat(400), null],
])('the duration %j is %s', (value, milliseconds) => {
  expect(toDuration(value)).toBe(milliseconds);
});

const MOMENT = Date.UTC(2024, 1, 29, 12, 30);

test.each([
  '2024-02-29T12:30:00Z',
  '2024-02-29t12:30z',
  '2024-02-29 12:30:00,000 UTC',
  '2024-02-29T14:30:00+02',
  '2024-02-29 07:00:00 -0530',
  'Thu, 29 Feb 2024 12:30:00 GMT',
  'Thu Feb 29 13:30:00 2024 +0100',
  'February 29, 2024 12:30 UTC',
  String(MOMENT / 1000),
  MOMENT / 1000,
  MOMENT,
  MOMENT * 1000,
  MOMENT * 1e6,
])('%j is a moment', (value) => {
  expect(toTime(value)).toBe(MOMENT);
});

test('without a zone it is local time', () => {
  expect(toTime('2024-03-01')).toBe(new Date(2024, 2, 1).getTime());
  expect(toTime('2024-03-01 08:15')).toBe(new Date(2024, 2, 1, 8, 15).getTime());
});

test.each([
  '',
  '01/02/2024',
  '2023-02-29',
  '2024-04-31T10:00Z',
  '2024-13-01',
  'marketing 2024',
  'decoder 2048',
  1e300,
  Number.NaN,
  null,
  {},
])('%j is no moment', (value) => {
  expect(toTime(value)).toBeNull();
});

test('a pattern writes local time', () => {
  const time = new Date(2024, 2, 5, 0, 7, 9, 40).getTime();
  expect(formatTime(time, 'YYYY-MM-DD HH:mm:ss.SSS')).toBe('2024-03-05 00:07:09.040');
  expect(formatTime(time, '[Day] ddd D MMM YY, hh A')).toBe('Day Tue 5 Mar 24, 12 AM');
});

test('any moment reads back from ISO 8601', () => {
  const dates = fc.date({
    min: new Date('0000-01-01'),
    max: new Date('9999-12-31'),
    noInvalidDate: true,
  });
  fc.assert(
    fc.property(dates, (date) => {
      expect(toTime(date.toISOString())).toBe(date.getTime());
    }),
  );
});
