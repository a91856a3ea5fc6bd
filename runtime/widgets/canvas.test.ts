import { expect, test } from 'vitest';
import { dark } from '../../test/support/plots.ts';
import { mountWidget } from '../../test/support/widget.ts';
import { canvas } from './canvas.ts';

const held = (options, width = 5, height = 3) =>
  mountWidget('canvas', canvas, options, width, height);

const diagonal = [
  {
    line: [
      [0, 0],
      [1, 1],
    ],
  },
];

test.each([
  ['braille', ['⡠⠊']],
  ['half-block', ['▄▀']],
  ['block', ['██']],
  ['bar', ['▄▄']],
  ['dot', ['••']],
])('a line of %s', (marker, rows) => {
  expect(held({ data: diagonal, marker }, 2, 1).rows()).toEqual(rows);
});

test.each([
  [{ rectangle: [0, 0, 4, 4] }, ['█████', '█   █', '█   █', '█   █', '█████']],
  [{ rectangle: [3, 3, -2, -2], fill: true }, ['', ' ███', ' ███', ' ███', '']],
  [{ circle: [2, 2, 2] }, [' ███', '█   █', '█   █', '█   █', ' ███']],
  [{ circle: [2, 2, 2], fill: true }, [' ███', '█████', '█████', '█████', ' ███']],
  [{ points: [[0, 0], { x: '4', y: 4 }, [9, 9], [null, 1]] }, ['    █', '', '', '', '█']],
  [
    {
      line: [
        [-1e300, 2],
        [1e300, 2],
      ],
    },
    ['', '', '█████', '', ''],
  ],
  [{ circle: [2, 2, 1e300], fill: true }, new Array(5).fill('█████')],
  [{ label: 'end', at: [4, 4] }, ['  end', '', '', '', '']],
])('%j', (shape, rows) => {
  const drawn = held({ data: [shape], marker: 'block', bounds: [0, 0, 4, 4] }, 5, 5).rows();
  expect(drawn).toEqual(rows);
});

test('half blocks give a cell two colours', () => {
  const data = [
    { x: 0, y: 0, color: 'error' },
    { x: 0, y: 1, color: 'success' },
  ];
  expect(held({ data, marker: 'half-block' }, 1, 1).draw().cell(0, 0)).toMatchObject({
    glyph: '▄',
    fg: dark.colors.error,
    bg: dark.colors.success,
  });
});

test('says what is wrong with a shape, or that there are none', () => {
  expect(() => held({ data: [[1, 2], { circle: [1, 2] }] }).draw()).toThrow(
    'shape 2 should read {circle: [x, y, radius]}',
  );
  expect(() => held({ data: [{ square: 1 }] }).draw()).toThrow('shape 1 needs points, line');
  expect(held({ data: [] }, 7, 1).rows()).toEqual(['No data']);
});
