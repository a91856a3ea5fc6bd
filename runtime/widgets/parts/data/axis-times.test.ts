import { expect, test } from 'vitest';
import { DATE_SPELLINGS } from '../../../../test/support/column-kinds.ts';
import { formatTime } from '../../../formats/time.ts';
import { axisTimes } from './axis-times.ts';

const days = (keys) => Array.from(axisTimes(keys), (time) => formatTime(time, 'YYYY-MM-DD'));

test.each(DATE_SPELLINGS)('%s is a time axis', (spelling) => {
  expect([
    '2023-12-20 2024-01-09 2024-03-15',
    '2023-12-01 2024-01-01 2024-03-01',
    '2023-12-18 2024-01-08 2024-03-11',
    '2023-10-01 2024-01-01 2024-04-01',
  ]).toContain(days(spelling.split('|')).join(' '));
});

test('an odd cell is a gap', () => {
  expect(axisTimes(['2024-01-05', '2024-01-06', 'Total'])[2]).toBeNaN();
});

test.each([
  '01/02/2024|03/04/2024',
  '23:50|00:00|00:10',
  '2022|2023',
  '1.2.24|1.13.10',
  '20231220|55555555',
  'Jan|Feb',
])('%s is not', (keys) => {
  expect(axisTimes(keys.split('|'))).toBeUndefined();
});
