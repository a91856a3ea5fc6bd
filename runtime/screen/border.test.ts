import { expect, test } from 'vitest';
import { Area } from './area.ts';
import { ALL_SIDES, drawBorder } from './border.ts';
import { CellBuffer } from './buffer.ts';

function border(kind, width, height, sides = {}) {
  const buffer = new CellBuffer(width, height);
  drawBorder(Area.of(buffer), kind, {}, { ...ALL_SIDES, ...sides });
  return buffer.rows();
}

test('each kind has its own corners', () => {
  expect(border('rounded', 4, 3)).toEqual(['╭──╮', '│  │', '╰──╯']);
  expect(border('double', 3, 3)).toEqual(['╔═╗', '║ ║', '╚═╝']);
  expect(border('ascii', 3, 3)).toEqual(['+-+', '| |', '+-+']);
});

test('a corner is drawn only where two sides meet', () => {
  expect(border('single', 3, 3, { right: false, bottom: false })).toEqual(['┌──', '│', '│']);
});

test('the smallest areas do no harm', () => {
  expect(border('thick', 1, 1)).toEqual(['┏']);
  expect(border('thick', 0, 0)).toEqual([]);
});
