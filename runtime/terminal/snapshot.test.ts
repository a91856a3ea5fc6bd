import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyStroke, drawStroke } from '../../test/support/drawing.ts';
import { createXterm } from '../../test/support/xterm.ts';
import { Area } from '../screen/area.ts';
import { CellBuffer } from '../screen/buffer.ts';
import { indexed, rgb } from '../screen/color.ts';
import { renderAnsi, renderText } from './snapshot.ts';

const sample = new CellBuffer(6, 3);
Area.of(sample).text(1, 0, '漢a', { fg: rgb(255, 0, 0) });
Area.of(sample).text(0, 2, 'b  ', { bg: indexed(4) });

test('text has a line for each row, without trailing spaces', () => {
  expect(renderText(sample)).toBe(' 漢a\n\nb\n');
});

test('each coloured line ends in the default style', () => {
  expect(renderAnsi(sample, '256')).toBe(' \x1b[38;5;196m漢a\x1b[m\n\n\x1b[44mb  \x1b[m\n');
  expect(renderAnsi(sample, 'none')).toBe(renderText(sample));
});

test('printed on a terminal, any frame has its own text and backgrounds', async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyStroke()), async (strokes) => {
      const buffer = new CellBuffer(16, 3);
      for (const stroke of strokes) drawStroke(Area.of(buffer), stroke);
      const xterm = createXterm(20, 4);
      await xterm.write(renderAnsi(buffer, 'truecolor').replaceAll('\n', '\r\n'));
      expect(xterm.rows()).toEqual([...buffer.rows(), '']);
      for (let x = 0; x < buffer.width; x++) {
        const { width, bg } = buffer.cell(x, 1);
        if (width > 0) expect(xterm.cell(x, 1).bg).toBe(bg);
      }
    }),
  );
});
