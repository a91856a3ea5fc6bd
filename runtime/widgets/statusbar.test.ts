import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { statusbar } from './statusbar.ts';

const options = { left: ['main', '', 'ok'], center: 'the title', right: '12:00' };

test.each([
  [41, ' main │ ok      the title          12:00'],
  [29, ' main │ ok  the title  12:00'],
  [26, ' main │ ok  the t…  12:00'],
  [20, ' main │ ok    12:00'],
  [14, ' main…  12:00'],
])('gives way from the centre outwards, at %i cells', (width, row) => {
  expect(mountWidget('statusbar', statusbar, options, width, 1).rows()).toEqual([row]);
});

test('measures what it says, and is a bare bar with nothing to say', () => {
  const held = mountWidget('statusbar', statusbar, options, 80, 1);
  expect(statusbar.measure(held.context)).toEqual({ width: 29, height: 1 });
  const bare = mountWidget('statusbar', statusbar, {}, 4, 1).draw();
  expect(bare.cell(3, 0).bg).toBe(held.context.theme.colors.surface);
});
