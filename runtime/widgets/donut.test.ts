import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { donut } from './donut.ts';

const held = (options, width = 14, height = 7) =>
  mountWidget('donut', donut, options, width, height);

test.each([
  [0, [false, false, false, false]],
  [1.5, [false, false, false, false]],
  [30, [true, false, false, false]],
  [80, [true, true, true, false]],
  [100, [true, true, true, true]],
])('%d fills the ring clockwise from the top', (data, lit) => {
  const buffer = held({ data }).draw();
  const corners = [
    [11, 1],
    [11, 5],
    [2, 5],
    [2, 1],
  ];
  expect(corners.map(([x, y]) => buffer.cell(x, y).fg === dark.series(0))).toEqual(lit);
});

test('has the number in the middle and the label below', () => {
  expect(held({ data: 3, max: 4, label: 'Pods' }, 10, 6).rows()).toEqual([
    ' ⣠⣶⡿⠿⠿⢿⣶⣄',
    '⣼⡿⠁    ⠙⣿⣆',
    '⣿⡇ 75%  ⣸⣿',
    '⢻⣷⣄   ⢀⣰⣿⠇',
    ' ⠙⠻⢿⣶⣾⠿⠟⠁',
    '   Pods',
  ]);
});

test('with no room for rings, draws a line for each', () => {
  expect(held({ data: { a: 50, bc: 100 } }, 14, 2).rows()).toEqual([
    'a  ━━━───  50%',
    'bc ━━━━━━ 100%',
  ]);
});
