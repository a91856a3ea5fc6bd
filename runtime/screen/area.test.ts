import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyRect, anyStroke, drawStroke, hostileText } from '../../test/support/drawing.ts';
import { Area } from './area.ts';
import { CellBuffer } from './buffer.ts';
import { span } from './line.ts';
import { contains } from './rect.ts';
import { BOLD, ITALIC } from './style.ts';
import { textWidth } from './width.ts';

function screen(...rows: string[]) {
  const buffer = new CellBuffer(textWidth(rows[0]), rows.length);
  const area = Area.of(buffer);
  for (const [y, row] of rows.entries()) area.text(0, y, row);
  return { buffer, area };
}

const cells = (buffer) =>
  Array.from({ length: buffer.width * buffer.height }, (_, index) => {
    const [x, y] = [index % buffer.width, Math.floor(index / buffer.width)];
    return { x, y, ...buffer.cell(x, y) };
  });

const strokes = fc.array(anyStroke(hostileText));

test('a part has its own origin, and is clipped by all that it lies in', () => {
  const { buffer, area } = screen('......', '......');
  const part = area.sub({ x: 1, y: 1, width: 4, height: 1 });
  part.sub({ x: -1, y: 0, width: 9, height: 9 }).text(0, 0, 'abcdefgh');
  part.text(0, -1, 'above');
  expect(buffer.rows()).toEqual(['......', '.bcde.']);
});

test('a wide glyph at an edge is dropped whole', () => {
  const { buffer, area } = screen('......');
  area.sub({ x: 1, y: 0, width: 4, height: 1 }).text(-1, 0, '漢字漢');
  expect(buffer.rows()).toEqual(['..字..']);
});

test('half a wide glyph is never left behind', () => {
  const { buffer, area } = screen('漢字漢', '漢字漢', '漢字漢', '漢字漢');
  area.text(1, 0, 'ab');
  area.text(1, 1, 'あ');
  area.put(3, 2, 0x78);
  area.sub({ x: 1, y: 3, width: 2, height: 1 }).clear();
  expect(buffer.rows()).toEqual([' ab 漢', ' あ 漢', '漢 x漢', '    漢']);
});

test('a repeated row fills what is visible of an area, and leaves no half of a wide glyph', () => {
  const { buffer, area } = screen('......', '......', '漢字漢', '......');
  const visible = area.sub({ x: 1, y: 1, width: 4, height: 2 });
  visible.sub({ x: 0, y: -3, width: 4, height: 9 }).repeatRow((row) => {
    row.text(0, 0, 'e\u0301漢x', { link: 'https://a.test' });
  });
  expect(buffer.rows()).toEqual(['......', '.e\u0301漢x.', ' e\u0301漢x', '......']);
  expect(buffer.cell(1, 2).link).toBe('https://a.test');
});

test('a line is aligned, or cut with an ellipsis', () => {
  const { buffer, area } = screen('.......', '.......', '.......');
  const ends = [
    area.line(0, 0, [span('漢')], { align: 'right' }),
    area.line(1, 1, [span('a')], { align: 'center', width: 3 }),
    area.line(1, 2, [span('abc'), span('defg')], { width: 5 }),
  ];
  expect(buffer.rows()).toEqual(['.....漢', '..a....', '.abcd….']);
  expect(ends).toEqual([7, 3, 6]);
});

test('styles lie over the area’s own, and keep the background that is there', () => {
  const { buffer, area } = screen('..');
  const row = area.row(0, { fg: 1, attributes: BOLD });
  row.clear({ bg: 2 });
  row.text(0, 0, 'a', { attributes: ITALIC, link: 'https://a.test' });
  expect(buffer.cell(0, 0)).toMatchObject({ fg: 1, bg: 2, attributes: BOLD | ITALIC });
  row.restyle({ bg: 3 });
  expect(buffer.cell(0, 0)).toMatchObject({ glyph: 'a', fg: 1, bg: 3, link: 'https://a.test' });
  row.text(0, 0, 'b');
  expect(buffer.cell(0, 0).link).toBeUndefined();
});

test('numbers that are not places draw nothing', () => {
  const { buffer, area } = screen('...');
  for (const bad of [NaN, Infinity, -Infinity, 1e300]) {
    area.text(bad, 0, 'a漢');
    area.text(0, bad, 'a');
    area.put(bad, 0, 0x61);
    area.line(bad, 0, [span('a')], { align: 'right' });
    area.sub({ x: bad, y: 0, width: 1, height: 1 }).clear();
  }
  expect(buffer.rows()).toEqual(['...']);
});

test('nothing is drawn outside an area', () => {
  fc.assert(
    fc.property(anyRect, strokes, (rect, drawing) => {
      const { buffer, area } = screen(...Array(5).fill('.'.repeat(20)));
      const outside = () => cells(buffer).filter(({ x, y }) => !contains(rect, x, y));
      const before = outside();
      for (const stroke of drawing) drawStroke(area.sub(rect), stroke);
      expect(outside()).toEqual(before);
    }),
  );
});

test('after any drawing, every glyph is printable and has just the cells that it needs', () => {
  fc.assert(
    fc.property(strokes, (drawing) => {
      const { buffer, area } = screen(...Array(3).fill('漢'.repeat(8)));
      for (const stroke of drawing) drawStroke(area, stroke);
      const all = cells(buffer);
      expect(all.map(({ width }) => width).join('')).toMatch(/^(?:1|20)*$/);
      expect(all.filter(({ x, width }) => x === 0 && width === 0)).toEqual([]);
      expect(all.filter(({ glyph, width }) => textWidth(glyph) !== width)).toEqual([]);
      expect(buffer.rows().join('')).not.toMatch(/\p{Cc}/u);
    }),
  );
});

test('every cell that changes is in the damage', () => {
  fc.assert(
    fc.property(anyStroke(hostileText), (stroke) => {
      const { buffer, area } = screen(...Array(3).fill('漢'.repeat(8)));
      const before = new CellBuffer(buffer.width, buffer.height);
      before.copyFrom(buffer);
      buffer.clearDamage();
      drawStroke(area, stroke);
      const isUndamaged = ({ x, y }) => x < buffer.damageStart[y] || x >= buffer.damageEnd[y];
      expect(cells(buffer).filter(isUndamaged)).toEqual(cells(before).filter(isUndamaged));
    }),
  );
});
