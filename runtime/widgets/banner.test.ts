import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { banner } from './banner.ts';

const show = (options, width, height) =>
  mountWidget('banner', banner, { align: 'left', ...options }, width, height);

test('draws flat and 3-D letters, and measures them', () => {
  expect(show({ data: 'L' }, 9, 5).rows()).toEqual(['██', '██', '██', '██', '███████']);
  expect(show({ data: 'L', font: '3d' }, 9, 6).rows().slice(4)).toEqual(['███████╗', '╚══════╝']);
  expect(banner.measure(show({ data: 'L' }, 80, 24).context)).toEqual({ width: 7, height: 5 });
});

test('wraps between words, then shrinks, and at last is plain', () => {
  expect(show({ data: 'L L' }, 9, 11).rows().slice(4, 7)).toEqual(['███████', '', '██']);
  expect(show({ data: 'L' }, 3, 3).rows()).toEqual(['╻', '┃', '┗━╸']);
  expect(show({ data: 'one two three' }, 7, 1).rows()).toEqual(['one tw…']);
});

test('loses no character that a font lacks', () => {
  expect(show({ data: '+5' }, 40, 5).rows()).toEqual(
    show({ data: '+5', font: 'compact' }, 40, 5).rows(),
  );
  expect(show({ data: 'A検' }, 40, 9).rows()[4]).toBe('A検');
  expect(show({ data: ' ' }, 7, 1).rows()).toEqual(['No data']);
});
