import { afterEach, expect, it } from 'vitest';
import { parseTimeField } from './timestamps.ts';

const NOW = Date.parse('2024-06-20T14:00:00Z');
const read = (stamp: string, now = NOW) => parseTimeField(stamp, now);

process.env.TZ = 'Europe/Berlin';
afterEach(() => {
  process.env.TZ = 'Europe/Berlin';
});

it.each([
  '2024-01-15 13:04:05',
  '2024.01.15 13:04:05',
  '2024-Jan-15 13:04:05',
  '2024/01/15 - 13:04:05',
  '24/01/15 13:04:05',
  '240115 130405',
  '20240115T120405Z',
  '15.01.24 13:04:05',
  '15/01/2024, 13:04:05',
  '1/15/2024 1:04:05\u202fPM',
  'Jan 15, 2024 1:04:05 PM',
  'Mon, 15 Jan 2024 12:04:05 GMT',
  'Mon Jan 15 04:04:05 PST 2024',
  '01-15 13:04:05',
  '2024-01-15 09:04:05 -03',
  '2024-01-15 17:34:05 +0530 IST',
  '2024-01-15 14:04:05 GMT+02:00',
  '2024-01-15 07:04:05 America/New_York',
])('reads %s', (stamp) => {
  expect(read(stamp)).toBe('2024-01-15T12:04:05.000Z');
});

it('reads the hour of twelve', () => {
  expect(
    ['1/2/2024 12:00:00 AM UTC', '1/2/2024 12:00:00 PM UTC'].map((each) => read(each)),
  ).toEqual(['2024-01-02T00:00:00.000Z', '2024-01-02T12:00:00.000Z']);
});

it.each(['2024-02-30 12:00:00', '2024-01-15 25:00:00', '2024-01-15 12:00:00 Asia/Nowhere'])(
  'refuses %s',
  (stamp) => expect(read(stamp)).toBeNull(),
);

it('takes a date that reads two ways only if one of them is recent', () => {
  expect(read('03/05/2024 12:00:00Z')).toBeNull();
  for (const day of ['2024-03-05', '2024-05-03'])
    expect(read('03/05/2024 12:00:00Z', Date.parse(day))).toBe(`${day}T12:00:00.000Z`);
});

it.each([
  ['Asia/Kolkata', 'IST', '2024-07-01T06:30:00.000Z'],
  ['Europe/Dublin', 'IST', '2024-07-02T11:00:00.000Z'],
  ['Asia/Shanghai', 'CST', '2024-07-03T04:00:00.000Z'],
  ['America/Denver', 'CST', '2024-07-04T18:00:00.000Z'],
])('in %s, takes %s in its local meaning, and elsewhere in none', (zone, name, time) => {
  const stamp = `${time.slice(0, 10)} 12:00:00 ${name}`;
  expect(read(stamp)).toBeNull();
  process.env.TZ = zone;
  expect(read(stamp)).toBe(time);
});
