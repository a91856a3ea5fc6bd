import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText } from '../../test/support/drawing.ts';
import { createXterm } from '../../test/support/xterm.ts';
import { interpretControls, stripEscapes } from './ansi.ts';
import { indexed } from './color.ts';
import { lineText, span } from './line.ts';
import { BOLD } from './style.ts';

const print = (text) => interpretControls([span(text)]);
const rows = (text) => print(text).map(lineText);

test.each([
  ['a\nb\r\n\nc', ['a', 'b', '', 'c']],
  ['a\tb\n漢\tc', ['a       b', '漢      c']],
  ['loading\rdone', ['doneing']],
  ['abcdef\r1234\rxy', ['xy34ef']],
  ['漢字\ra', ['a 字']],
  ['loading\r\x1b[Kdone', ['done']],
  ['loading\x1b[2K\rdone', ['done']],
  ['loading\x1b[2K\x1b[1Gdone', ['done']],
  ['loading\x1b[G\x1b[Kdone', ['done']],
  ['_\bA|\b/漢\bx', ['A/x']],
  ['\b\ba\0\x07\x7f\x9bb', ['ab']],
  ['a\x1b[2J\x1b[5;5H\x1b[?1049h\x1b(B\x1bcb', ['ab']],
  ['a\x1b]0;title\x07\x1b]52;c;aGk=\x1b\\\x1bPq#0\x1b\\b', ['ab']],
  ['a\x1b]0;never ended\nb\x1b[', ['a', 'b']],
])('%j prints as %j', (text, expected) => {
  expect(rows(text)).toEqual(expected);
});

test('colours last across lines, over the span’s own style, and end with the span', () => {
  const own = { fg: indexed(4), attributes: BOLD };
  const lines = interpretControls([span('\x1b[31ma\nb\x1b[0mc\x1b[32m', own), span('d')]);
  expect(lines.flat().map(({ style }) => [style.fg, style.attributes])).toEqual([
    [indexed(1), BOLD],
    [indexed(1), BOLD],
    [indexed(4), BOLD],
    [undefined, undefined],
  ]);
});

test('only web links survive', () => {
  const links = (url) =>
    print(`\x1b]8;id=1;${url}\x1b\\a\x1b]8;;\x07b`)[0].map(({ style }) => style.link);
  expect(links('https://a.test/?x;y')).toEqual(['https://a.test/?x;y', undefined]);
  for (const url of ['file:///etc/hosts', 'javascript:1', 'https://a.test/\x01']) {
    expect(links(url)).toEqual([undefined, undefined]);
  }
});

test('stripping takes out sequences and nothing else', () => {
  expect(stripEscapes('\x1b[1;31m4\t2\x1b[m\x1b]8;;x\x07\n')).toBe('4\t2\n');
});

test('no control character survives', () => {
  const pieces = fc.array(fc.oneof(hostileText, fc.constantFrom('\x1b[', '\x1b]8;;', '31m', 'K')));
  fc.assert(
    fc.property(pieces, (parts) => {
      expect(rows(parts.join('')).join('')).not.toMatch(/\p{Cc}/u);
    }),
  );
});

test('overwritten and erased text reads as it does on a terminal', async () => {
  const piece = fc.constantFrom('a', 'bcd', '漢字', '\r', '\r', '\x1b[K', '\x1b[2K\r', '\x1b[31m');
  const xterm = createXterm(80, 1);
  await fc.assert(
    fc.asyncProperty(fc.array(piece), async (pieces) => {
      await xterm.write(`\r\x1b[2K${pieces.join('')}`);
      expect(rows(pieces.join('')).map((row) => row.trimEnd())).toEqual(xterm.rows());
    }),
  );
});
