import fc from 'fast-check';
import { expect, test } from 'vitest';
import { mixedText } from '../../test/support/drawing.ts';
import { expectSafeCells, mutated, testGrowth } from '../../test/support/fuzz.ts';
import { createXterm } from '../../test/support/xterm.ts';
import { stripEscapes } from './ansi.ts';
import { Area } from './area.ts';
import { CellBuffer } from './buffer.ts';
import { lineText } from './line.ts';
import { UNDERLINE, UNDERLINE_MASK } from './style.ts';
import { toLines } from './text.ts';

const byte = fc.nat(255);
const layer = fc.constantFrom(38, 48, 58);
const parameter = fc.oneof(
  // Without 6, a quicker blink that xterm.js does not know.
  fc.nat(110).filter((code) => ![6, 38, 48, 58].includes(code)),
  fc.constantFrom('', '0', '01', '4:0', '4:3'),
  fc.tuple(layer, fc.constantFrom(';5;', ':5:'), byte).map((parts) => parts.join('')),
  fc.tuple(layer, byte, byte, byte).map(([at, ...rgb]) => `${at};2;${rgb.join(';')}`),
  fc.tuple(layer, byte, byte, byte).map(([at, ...rgb]) => `${at}:2::${rgb.join(':')}`),
);
const sgr = fc.array(parameter, { maxLength: 4 }).map((all) => `\x1b[${all.join(';')}m`);
const idle = fc.constantFrom(
  '\x1b[?25l',
  '\x1b]0;title\x07',
  '\x1bPq#0\x1b\\',
  '\x1b(B',
  '\x1b=',
  '\x1b[>4;2m',
);
const link = fc
  .constantFrom('https://a.test/?b;c', 'file:///a', '')
  .map((url) => `\x1b]8;;${url}\x1b\\`);
const move = fc.constantFrom(...'\r\n\t\b', '\x1b[K', '\x1b[2K', '\x1b[1G');
const joined = (...kinds) => fc.array(fc.oneof(...kinds)).map((all) => all.join(''));
const output = joined(mixedText, sgr, idle, link, move);
const damaged = mutated(output, ['\x1b[', '\x1b]', '\x1b\\', '\x07', '\x9c', 'm', '38;5']);

function draw(text: string) {
  const buffer = new CellBuffer(60, 4);
  for (const [y, line] of toLines(text).slice(0, 4).entries()) Area.of(buffer).line(0, y, line);
  return buffer;
}

test('styled text has the colours and styles that it has on a terminal', async () => {
  const xterm = createXterm(60, 1);
  const styled = fc.array(
    fc.oneof(sgr, sgr, idle).map((sequence) => `${sequence}x`),
    { minLength: 1 },
  );
  await fc.assert(
    fc.asyncProperty(styled, async (pieces) => {
      await xterm.write(`\x1b[m\r\x1b[2K${pieces.join('')}`);
      const buffer = draw(pieces.join(''));
      for (const x of pieces.keys()) {
        const { attributes, ...cell } = buffer.cell(x, 0);
        const plain = (attributes & ~UNDERLINE_MASK) | (attributes & UNDERLINE_MASK && UNDERLINE);
        expect({ ...cell, attributes: plain }).toMatchObject(xterm.cell(x, 0));
      }
    }),
  );
});

test('damaged output puts no control character in a cell, and no link but to the web', () => {
  fc.assert(
    fc.property(damaged, (text) => {
      expectSafeCells(draw(text));
      for (const { style } of toLines(text).flat())
        expect(style.link ?? 'http://').toMatch(/^https?:\/\//i);
    }),
  );
});

test('unless the cursor moves, the text that is shown is the text that is searched', () => {
  fc.assert(
    fc.property(mutated(joined(mixedText, sgr, idle, link)), (text) => {
      fc.pre(!/[\r\t\b]|\[[ -?]*[KG]/.test(text));
      const shown = toLines(text).map(lineText).join('\n');
      expect(shown).toBe(stripEscapes(text).replace(/(?!\n)\p{Cc}/gu, ''));
      expect(stripEscapes(text)).not.toContain('\x1b');
    }),
  );
});

testGrowth('output', damaged, (text) => [draw(text), stripEscapes(text)]);
