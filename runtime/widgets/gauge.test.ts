import { expect, test } from 'vitest';
import { dark, thresholds } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { gauge } from './gauge.ts';

const held = (options, width = 16, height = 1) =>
  mountWidget('gauge', gauge, options, width, height);

test.each([
  [{ data: '42%' }, '████▎░░░░░   42%'],
  [{ data: 'used\n0.1' }, '▏░░░░░░░░░  0.1%'],
  [{ data: 150 }, '██████████  150%'],
  [{ data: -5 }, '░░░░░░░░░░   -5%'],
  [{ data: 0, min: -10, max: 10 }, '█████░░░░░   50%'],
  [{ data: 2, min: 10, max: 0 }, '████████░░   80%'],
  [{ data: 5, min: 5, max: 5 }, '░░░░░░░░░░    0%'],
  [{ data: 0, min: -1e308, max: 1e308 }, '█████░░░░░   50%'],
  [{ data: 45, kind: 'line' }, '━━━━╸─────   45%'],
  [{ data: 50, label: 'CPU' }, 'CPU ███░░░   50%'],
])('%j', (options, row) => {
  expect(held(options).rows()).toEqual([row]);
});

test('with room, the label and the amounts stand above the bar', () => {
  const memory = { data: 2 ** 30, max: 2 ** 32, unit: 'bytes', label: 'Memory' };
  expect(held(memory, 28, 2).rows()).toEqual([
    'Memory         1 GiB / 4 GiB',
    '███████░░░░░░░░░░░░░░░░░░░░░',
  ]);
  expect(held({ data: 3, max: 8, label: 'Pods' }, 24, 2).rows()[0]).toBe(
    'Pods         3 / 8 37.5%',
  );
});

test('a threshold colours the bar and the number', () => {
  const buffer = held({ data: 100, thresholds }).draw();
  expect([buffer.cell(9, 0).fg, buffer.cell(15, 0).fg]).toEqual([
    dark.colors.error,
    dark.colors.error,
  ]);
});
