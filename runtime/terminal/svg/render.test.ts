import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyStroke, drawStroke, hostileText } from '../../../test/support/drawing.ts';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { rgb } from '../../screen/color.ts';
import { BOLD, HIDDEN, INVERSE } from '../../screen/style.ts';
import { renderSvg } from './render.ts';

function picture(rows: string[], style = {}) {
  const buffer = new CellBuffer(200, rows.length);
  for (const [y, row] of rows.entries()) Area.of(buffer).text(0, y, row, style);
  return renderSvg(buffer);
}

const paths = (...rows) => [...picture(rows).matchAll(/ d="(.*?)"/g)].map(([, path]) => path);

test('lines and blocks that touch are one shape', () => {
  expect(paths('────')).toEqual(['M0 9h36v1h-36z']);
  expect(paths('│', '│')).toEqual(['M4 0h1v38h-1z']);
  expect(paths('██▌', '██▌')).toEqual(['M0 0h22.5v38h-22.5z']);
  expect(paths('▗▄▖')).toEqual(['M4.5 9.5h18v9.5h-18z']);
});

test('a double corner is two nested corners', () => {
  expect(paths('╔')).toEqual(['M2 7h1v12h-1zM2 7h7v1h-7zM6 11h1v8h-1zM6 11h3v1h-3z']);
});

test('braille is dots on an even grid', () => {
  expect(paths('⠁⢀')).toEqual(['m0 0h0m3 3h0']);
});

test('no box, block or braille glyph is left to a font, or left out', () => {
  const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);
  for (const code of [...range(0x2500, 160), ...range(0x2801, 255)]) {
    const svg = picture([String.fromCharCode(code)]);
    expect(svg).toMatch(/ d="[Mm]/);
    expect(svg).not.toMatch(/<text|NaN/);
  }
});

test('text is pinned to its cells', () => {
  expect(picture(['a <b>   &c漢']).match(/<text.*?<\/text>/g)).toEqual([
    '<text x="0" textLength="45" y="14.5">a &lt;b&gt;</text>',
    '<text x="72" textLength="18" y="14.5">&amp;c</text>',
    '<text x="99" text-anchor="middle" y="14.5">漢</text>',
  ]);
});

test('styles show, and hidden text is not in the file', () => {
  const inverse = picture(['a'], { fg: rgb(255, 0, 0), attributes: BOLD | INVERSE });
  expect(inverse).toContain('<path fill="#ff0000" d="M0 0h9v19h-9z"/>');
  expect(inverse).toContain('<g fill="#11151c" font-weight="bold">');
  expect(picture(['secret'], { attributes: HIDDEN })).not.toContain('secret');
});

test('the margin takes the frame’s own background', () => {
  expect(picture([' '.repeat(200)], { bg: rgb(255, 255, 255) })).toMatch(/<rect .*fill="#ffffff"/);
});

test('any frame is well-formed XML', () => {
  const content = String.raw`(?:[^<&\p{Cc}\p{Cs}\ufffe\uffff]|\n|&(?:amp|lt|gt);)*`;
  const attributes = '(?: [a-zA-Z-]+="[^"<&]*")*';
  const leaf = new RegExp(`<(\\w+)${attributes}(?:/>|>${content}</\\1>)`, 'gu');
  fc.assert(
    fc.property(fc.nat(20), fc.array(anyStroke(hostileText)), (width, strokes) => {
      const buffer = new CellBuffer(width, 3);
      for (const stroke of strokes) drawStroke(Area.of(buffer), stroke);
      let rest = renderSvg(buffer);
      while (rest.search(leaf) >= 0) rest = rest.replace(leaf, '');
      expect(rest).toBe('\n');
    }),
  );
});
