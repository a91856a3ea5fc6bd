import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyStroke, drawStroke, hostileText } from '../../../test/support/drawing.ts';
import { createXterm } from '../../../test/support/xterm.ts';
import { Area } from '../../screen/area.ts';
import { CellBuffer } from '../../screen/buffer.ts';
import { indexed, rgb } from '../../screen/color.ts';
import * as bits from '../../screen/style.ts';
import { AUTOWRAP, resetMode } from '../sequences.ts';
import { degrade, degradeText } from './degrade-color.ts';
import { FrameDiff } from './frame-diff.ts';

/** A screen that has been painted once. `change` gives the bytes for a drawing, ESC shown as `^`. */
function painted(width = 40, height = 12, features = {}) {
  const buffer = new CellBuffer(width, height);
  const diff = new FrameDiff('truecolor', features);
  diff.render(buffer);
  const change = (draw) => {
    draw(Area.of(buffer));
    return diff.render(buffer).replaceAll('\x1b', '^');
  };
  return { buffer, diff, change };
}

/** What can be seen of a cell: a bare space shows only its background. */
function appearance({ glyph, width, fg, bg, attributes }) {
  if (width === 0) return 'tail';
  const marks = bits.INVERSE | bits.STRIKE | bits.UNDERLINE_MASK;
  if (glyph === ' ' && !(attributes & marks)) return `blank on ${bg}`;
  return `${glyph} (${width}) ${fg} on ${bg}, ${attributes}`;
}

function atDepth(cell, depth) {
  const underline = cell.attributes & bits.UNDERLINE_MASK ? bits.UNDERLINE : 0;
  return {
    ...cell,
    fg: degradeText(cell.fg, cell.bg, depth),
    bg: degrade(cell.bg, depth),
    attributes: bits.addAttributes(cell.attributes, underline),
  };
}

const grid = ({ width, height }, read) =>
  Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => read(x, y)));

const anySize = fc.record({
  width: fc.integer({ min: 2, max: 28 }),
  height: fc.integer({ min: 1, max: 5 }),
});
const anyFrame = fc.record({
  strokes: fc.array(anyStroke()),
  before: fc.oneof({ weight: 5, arbitrary: fc.constant('') }, fc.constant('switch'), anySize),
});

test('any series of frames leaves a terminal with the same cells as the buffer', async () => {
  const depths = fc.constantFrom('truecolor', '256', '16', 'none');
  const series = fc.array(anyFrame, { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(anySize, series, depths, fc.boolean(), async (size, frames, depth, styled) => {
      const xterm = createXterm(size.width, size.height);
      const diff = new FrameDiff(depth, { styledUnderlines: styled });
      let [buffer, spare] = [0, 1].map(() => new CellBuffer(size.width, size.height));
      xterm.terminal.write(resetMode(AUTOWRAP));
      for (const { strokes, before } of frames) {
        if (before === 'switch') {
          [buffer, spare] = [spare, buffer];
          buffer.damageAll();
        } else if (before) {
          xterm.terminal.resize(before.width, before.height);
          [buffer, spare] = [0, 1].map(() => new CellBuffer(before.width, before.height));
        }
        for (const stroke of strokes) drawStroke(Area.of(buffer), stroke);
        await xterm.write(diff.render(buffer));
        expect(grid(buffer, (x, y) => appearance(xterm.cell(x, y)))).toEqual(
          grid(buffer, (x, y) => appearance(atDepth(buffer.cell(x, y), depth))),
        );
      }
    }),
  );
});

test('a frame that has not changed writes nothing, even when it is drawn again', () => {
  fc.assert(
    fc.property(fc.array(anyStroke(hostileText)), (strokes) => {
      const { buffer, change } = painted(20, 4);
      const draw = (area) => {
        area.clear();
        for (const stroke of strokes) drawStroke(area, stroke);
      };
      change(draw);
      expect(change(() => {})).toBe('');
      expect(change(draw)).toBe('');
      expect(change(() => buffer.damageAll())).toBe('');
    }),
  );
});

test('only the damage is read', () => {
  const { buffer, change } = painted();
  expect(change((area) => [area.text(0, 0, 'a'), buffer.clearDamage()])).toBe('');
});

test('a screen that was invalidated is cleared and painted whole', () => {
  const { diff, change } = painted();
  change((area) => area.text(0, 0, 'a', { fg: indexed(1) }));
  expect(change(() => diff.invalidate())).toBe('^[m^[2J^[H^[31ma');
});

test.each([
  ['writes through a short gap', [13, 9], '^[10;11Ha  b'],
  ['steps over a long one', [20, 9], '^[10;11Ha^[9Cb'],
  ['drops to the next row', [0, 10], '^[10;11Ha\r\nb'],
  ['goes straight down', [11, 11], '^[10;11Ha^[2Bb'],
  ['jumps otherwise', [5, 11], '^[10;11Ha^[12;6Hb'],
])('the cursor %s', (_, [x, y], bytes) => {
  expect(painted().change((area) => [area.text(10, 9, 'a'), area.text(x, y, 'b')])).toBe(bytes);
});

test('styles change by the shortest way, and not at all for a space', () => {
  const fg = rgb(1, 2, 3);
  const line = [
    { text: 'a', style: { fg, attributes: bits.BOLD | bits.DIM } },
    { text: ' ', style: {} },
    { text: 'b', style: { fg, attributes: bits.DIM } },
    { text: 'c', style: { fg, bg: indexed(200), attributes: bits.DIM } },
    { text: 'd', style: { fg: indexed(9) } },
    { text: 'e', style: {} },
  ];
  expect(painted().change((area) => area.line(0, 0, line))).toBe(
    '^[H^[1;2;38;2;1;2;3ma ^[22;2mb^[48;5;200mc^[0;91md^[me',
  );
});

test('long blanks are erased, but only in the default background', () => {
  const { change } = painted(30, 1);
  change((area) => area.text(0, 0, 'x'.repeat(30)));
  expect(change((area) => [area.clear(), area.text(12, 0, 'x')])).toBe('^[H^[12X^[13C^[K');
  expect(change((area) => area.clear({ bg: indexed(4) }))).toBe(`^[H^[44m${' '.repeat(30)}`);
});

test('a link is opened, changed and closed within the frame', () => {
  const { change } = painted();
  const link = (url) => change((area) => area.text(0, 0, 'ab', { link: url }));
  expect(link('https://a.test')).toBe('^[H^]8;;https://a.test^\\ab^]8;;^\\');
  expect(link('https://a.test')).toBe('');
  expect(link('https://a.test/é\x07')).toBe('^[H^]8;;https://a.test/%C3%A9%07^\\ab^]8;;^\\');
  expect(link(undefined)).toBe('^[Hab');
});

test('underlines are plain unless the terminal is known to style them', () => {
  const style = { attributes: bits.CURLY_UNDERLINE, underlineColor: indexed(1) };
  const draw = (area) => area.text(0, 0, 'a', style);
  expect(painted().change(draw)).toBe('^[H^[4ma');
  expect(painted(9, 1, { styledUnderlines: true }).change(draw)).toBe('^[H^[4:3;58;5;1ma');
});

test.each(['❤️', '😀', '👨‍👩‍👧', '👍🏽'])(
  'a terminal that gives %s another width still has the rest of the row in place',
  async (emoji) => {
    const xterm = createXterm(12, 1, { knowsGraphemes: false });
    const buffer = new CellBuffer(12, 1);
    const diff = new FrameDiff('none');
    Area.of(buffer).text(0, 0, '##abcdefgh');
    await xterm.write(resetMode(AUTOWRAP) + diff.render(buffer));
    Area.of(buffer).text(0, 0, emoji);
    await xterm.write(diff.render(buffer));
    expect(xterm.find('abcdefgh')).toEqual({ x: 2, y: 0 });
    expect(xterm.text()).not.toContain('#');
  },
);

test('a terminal that takes explicit widths is told them, and the cursor is not placed again', () => {
  const { change } = painted(9, 1, { explicitWidth: true });
  expect(change((area) => area.text(0, 0, '❤️a漢'))).toBe('^[H^]66;w=2;❤️^\\a漢');
});

test('a synchronized frame is bracketed, and an unchanged one is still nothing', () => {
  const { change } = painted(9, 1, { synchronizedOutput: true });
  const draw = (area) => area.text(0, 0, 'a');
  expect([change(draw), change(draw)]).toEqual(['^[?2026h^[Ha^[?2026l', '']);
});

test('a feature that is learnt late repaints only a screen that it changes', () => {
  const { diff, change } = painted();
  change((area) => area.text(0, 0, 'a'));
  expect(diff.configure('truecolor', { styledUnderlines: true })).toBe(false);
  change((area) => area.text(0, 0, 'a', { attributes: bits.CURLY_UNDERLINE }));
  expect(diff.configure('truecolor', {})).toBe(true);
  expect(change(() => {})).toBe('^[m^[2J^[H^[4ma');
});

test('without UTF-8, ASCII stands in', () => {
  const { change } = painted(30, 1, { utf8: false, hyperlinks: false });
  const draw = (area) => area.text(0, 0, '╭─╮│▁▄█⣀⠉⡇→▼…é漢Ａ!', { link: 'https://a.test' });
  expect(change(draw)).toBe("^[H+-+|_=#.':>v~e??A !");
});

test('without UTF-8, any text is written as ASCII of the same width', () => {
  fc.assert(
    fc.property(fc.oneof(hostileText, fc.string({ unit: 'grapheme' })), (text) => {
      const { buffer, change } = painted(9, 1, { utf8: false });
      change((area) => area.text(0, 0, '\u2588'.repeat(9)));
      const bytes = change((area) => [area.clear({ bg: indexed(1) }), area.text(0, 0, text)]);
      expect(bytes.replace(/^\^\[H\^\[41m/, '')).toMatch(new RegExp(`^[ -~]{${buffer.width}}$`));
    }),
  );
});

test('inline, any series of frames shows below what was there, and leaves the cursor', async () => {
  await fc.assert(
    fc.asyncProperty(anySize, fc.array(fc.array(anyStroke())), async (size, frames) => {
      const xterm = createXterm(size.width, size.height + 2);
      const diff = new FrameDiff('truecolor', {}, true);
      const buffer = new CellBuffer(size.width, size.height);
      xterm.terminal.write(`${resetMode(AUTOWRAP)}a\r\nb\r\n`);
      for (const strokes of frames) {
        for (const stroke of strokes) drawStroke(Area.of(buffer), stroke);
        await xterm.write(diff.render(buffer));
        expect(grid(buffer, (x, y) => appearance(xterm.cell(x, y + 2)))).toEqual(
          grid(buffer, (x, y) => appearance(atDepth(buffer.cell(x, y), 'truecolor'))),
        );
        const { cursorX, cursorY } = xterm.terminal.buffer.active;
        expect([...xterm.rows().slice(0, 2), cursorX, cursorY]).toEqual(['a', 'b', 0, 2]);
      }
    }),
  );
});
