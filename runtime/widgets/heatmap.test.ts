import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { heatmap } from './heatmap.ts';

const held = (options, width = 6, height = 3) =>
  mountWidget('heatmap', heatmap, options, width, height);

test.each([
  [{ data: { a: { p: 0, q: 3 }, b: { q: 1, p: 2 } } }],
  [
    {
      data: [
        { name: 'a', p: 0, q: 3 },
        { name: 'b', p: 2, q: 1 },
      ],
    },
  ],
  [{ data: 'name p q\na    0 3\nb    2 1' }],
  [
    {
      data: [
        {
          label: 'a',
          data: [
            ['p', 0],
            ['q', 3],
          ],
        },
        {
          label: 'b',
          data: [
            ['q', 1],
            ['p', 2],
          ],
        },
      ],
    },
  ],
  [
    {
      x: 'k',
      y: 'row',
      data: ['ap0', 'aq1', 'aq2', 'bp2', 'bq1'].map(([row, k, n]) => ({ row, k, n: Number(n) })),
    },
  ],
])('reads %j', (options) => {
  expect(held(options).rows()).toEqual(['a ░░██', 'b ▓▓▒▒', '  p q']);
});

test('columns that are numbers stand in order, and a missing cell is blank', () => {
  const data = [
    { x: 2, y: 'a', value: 3 },
    { x: 1, y: 'b', value: 0 },
  ];
  expect(held({ data }).rows()).toEqual(['a   ██', 'b ░░', '  1 2']);
});

test('a peak survives a grid larger than its room', () => {
  const data = Array.from({ length: 100 }, () => new Array(100).fill(0));
  data[99][37] = 1;
  expect(held({ data }, 4, 2).rows()).toEqual(['░░░░', '░█░░']);
});

test('with room it shows the numbers and the scale, the highest in the full colour', () => {
  const map = held({ data: '0 5\n7 9' }, 16, 3);
  expect(map.rows()).toEqual(['0 ░░░▒▒▒▓▓▓███ 9', '░░░0░░░░▓▓▓5▓▓▓▓', '███7███████9████']);
  expect(map.draw().cell(15, 2).bg).toBe(dark.colors.primary);
});
