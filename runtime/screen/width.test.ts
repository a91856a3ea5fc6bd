import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText, mixedText } from '../../test/support/drawing.ts';
import { createXterm } from '../../test/support/xterm.ts';
import { isOneCell, isSimple, takeWidth, textWidth, truncate } from './width.ts';

test.each([
  ['', 0],
  ['café ─⣿…', 8],
  ['漢字한', 6],
  ['ｱＡ', 3],
  ['e\u0301', 1],
  ['\u1112\u1161\u11ab', 2],
  ['😀👍🏽', 4],
  ['👨‍👩‍👧', 2],
  ['🇳🇴', 2],
  ['❤', 1],
  ['❤️', 2],
  ['1️⃣', 2],
  ['का', 2],
  ['\u06001', 2],
  ['\u200b\u00ad\u0301\x07\ud83d', 0],
])('%j is %i cells wide', (text, width) => {
  expect(textWidth(text)).toBe(width);
});

test('text moves a terminal’s cursor by its width', async () => {
  const xterm = createXterm(200, 1);
  await fc.assert(
    fc.asyncProperty(mixedText, async (text) => {
      await xterm.write(`\r${text}`);
      expect(textWidth(text)).toBe(xterm.terminal.buffer.active.cursorX);
    }),
  );
});

test('every character of the quick path is one cell on a terminal, and joins no other', async () => {
  const units = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
  const simple = units.filter(isSimple);
  const xterm = createXterm(simple.length + 1, 1);
  await xterm.write(simple.join(''));
  expect(simple.map((_, x) => xterm.cell(x, 0).glyph)).toEqual(simple);
});

test('only a narrow, visible code point is one cell', () => {
  expect([0x41, 0xe9, 0x2588, 0x28ff, 0x25cf, 0x1fb00].every(isOneCell)).toBe(true);
  expect([NaN, -1, 65.5, 0x1b, 0x9b, 0x301, 0x6f22, 0xd800, 0x110000].some(isOneCell)).toBe(false);
});

test('text is cut between glyphs', () => {
  expect([0, 1, 2, 3, 4].map((width) => takeWidth('e\u0301漢x', width))).toEqual([
    '',
    'e\u0301',
    'e\u0301',
    'e\u0301漢',
    'e\u0301漢x',
  ]);
  expect([0, 1, 2, 3, 4].map((width) => truncate('漢字', width))).toEqual([
    '',
    '…',
    '…',
    '漢…',
    '漢字',
  ]);
});

test('cut text fits, and text that fits is not cut', () => {
  fc.assert(
    fc.property(hostileText, fc.nat(30), (text, width) => {
      expect(text.startsWith(takeWidth(text, width))).toBe(true);
      expect(textWidth(takeWidth(text, width))).toBeLessThanOrEqual(width);
      expect(textWidth(truncate(text, width))).toBeLessThanOrEqual(width);
      expect(truncate(text, textWidth(text))).toBe(text);
    }),
  );
});
