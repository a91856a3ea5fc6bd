import { expect, it } from 'vitest';
import { mount } from '../../test/support/mount.ts';

const text = (more = {}) => ({ type: 'text', data: 'a', ...more });
const [LINE, GRIP] = ['││┃┃┃││', '  ┃┃┃  '];

it.each([
  ['no border', text(), text(), LINE],
  ['a title on one side', text({ title: 'A' }), text(), GRIP],
  ['a border without a title', text(), text({ border: true }), GRIP],
  ['borders in a column', { type: 'column', children: [text({ title: 'A' })] }, text(), GRIP],
  ['a border on the far side', text({ border: ['left'] }), text(), LINE],
  ['titles without borders', ...[1, 2].map(() => text({ title: 'A', border: false })), LINE],
])('draws a whole divider only where it doubles no line: %s', async (_, left, right, expected) => {
  const { rows } = await mount({ layout: { type: 'split', children: [left, right] } }, 21, 7);
  const divider = rows().map((row) => row[10] ?? ' ');
  expect(divider.join('')).toBe(expected);
});
