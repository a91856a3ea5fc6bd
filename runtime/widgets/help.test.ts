import { expect, test } from 'vitest';
import { mountWidget } from '../../test/support/widget.ts';
import { help } from './help.ts';

const data = { a: 'add', enter: 'open', q: 'quit' };

test.each([
  [30, 3, ['a      add', 'enter  open', 'q      quit']],
  [30, 2, ['a      add     q  quit', 'enter  open']],
  [18, 2, ['a add  enter open', 'q quit']],
  [30, 1, ['a add  enter open  q quit']],
  [12, 1, ['a add  ente…']],
])('lays keys out at %ix%i', (width, height, rows) => {
  expect(mountWidget('help', help, { data }, width, height).rows()).toEqual(rows);
});

test('shows the keys that apply now, and refuses what is no map', () => {
  const held = mountWidget('help', help, {}, 7, 1);
  expect(held.rows()).toEqual(['No keys']);
  held.context.keys = () => [{ keys: 'z', label: 'zoom' }];
  expect(held.rows()).toEqual(['z zoom']);
  held.update({ data: 'q' });
  expect(held.rows).toThrow('a map of keys to labels');
});
