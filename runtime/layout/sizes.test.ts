import { expect, test } from 'vitest';
import { distribute } from './sizes.ts';

const track = (size) => (typeof size === 'object' ? size : { size });

test.each([
  ['cells, percentages and shares', [10, '30%', '1fr', '2fr'], 100, [10, 30, 20, 40]],
  ['a room that does not divide', ['1fr', '1fr', '1fr'], 10, [3, 4, 3]],
  ['shares that add up to less than one', ['0.1fr', '0.3fr'], 8, [2, 6]],
  ['a share of nothing', ['0fr', '1fr'], 8, [0, 8]],
  ['a lower bound', [{ size: '1fr', min: 8 }, '1fr'], 10, [8, 2]],
  ['an upper bound', [{ size: '1fr', max: '20%' }, '1fr'], 10, [2, 8]],
  ['both bounds', [{ size: '9fr', max: 2 }, { size: '1fr', min: 3 }, '1fr'], 20, [2, 9, 9]],
  ['bounds that cross', [{ size: 1, min: 5, max: 3 }], 10, [5]],
  ['content', [{ size: 'auto', content: () => 3 }, '1fr'], 10, [3, 7]],
  ['auto without content', ['auto', '1fr'], 10, [5, 5]],
  ['percentages giving way before cells', [6, '50%', '1fr'], 8, [6, 2, 0]],
  ['the last being cut', [6, 6, 6], 8, [6, 2, 0]],
  ['sizes past all reason', [`${'9'.repeat(400)}%`, `${'9'.repeat(400)}fr`], 8, [8, 0]],
  ['a share past all reason', [`${'9'.repeat(400)}fr`, '1fr'], 8, [8, 0]],
])('%s', (_, sizes, room, expected) => {
  expect(distribute(sizes.map(track), room)).toEqual(expected);
});
