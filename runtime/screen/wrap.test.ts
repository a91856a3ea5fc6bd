import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText, mixedText } from '../../test/support/drawing.ts';
import { lineText, lineWidth, span } from './line.ts';
import { wrapLine } from './wrap.ts';

const wrap = (text, width) => wrapLine([span(text)], width).map(lineText);

test.each([
  ['the quick brown fox', 9, ['the quick', 'brown fox']],
  ['a   b', 2, ['a', 'b']],
  ['  indented text', 10, ['  indented', 'text']],
  ['a unbreakable b', 5, ['a', 'unbre', 'akabl', 'e b']],
  ['漢字漢字漢', 5, ['漢字', '漢字', '漢']],
  ['ab漢cd', 3, ['ab', '漢', 'cd']],
  ['e\u0301e\u0301e\u0301', 2, ['e\u0301e\u0301', 'e\u0301']],
  ['abc     ', 4, ['abc ']],
  ['      a', 3, ['   ', 'a']],
  ['', 3, ['']],
  ['no room', 0, ['no room']],
  ['漢字', 1, ['漢', '字']],
])('%j wraps at %i', (text, width, rows) => {
  expect(wrap(text, width)).toEqual(rows);
});

test('a word is not broken where its style changes', () => {
  const bold = { attributes: 1 };
  expect(wrapLine([span('a b'), span('cd e', bold)], 3)).toEqual([
    [span('a')],
    [span('b'), span('cd', bold)],
    [span('e', bold)],
  ]);
});

test('an emoji that is split between styles is measured as it is drawn', () => {
  expect(wrapLine([span('👍'), span('🏽')], 2).map(lineWidth)).toEqual([2, 2]);
});

test('no row is too wide, and nothing but spaces is lost or restyled', () => {
  const words = fc.string({ unit: fc.constantFrom(...'aab  漢') });
  const texts = fc.array(fc.oneof(words, mixedText, hostileText));
  const inked = (spans) =>
    spans.flatMap(({ text, style }) => [...text.replaceAll(' ', '')].map((c) => c + style.fg));
  fc.assert(
    fc.property(texts, fc.integer({ min: 2, max: 12 }), (parts, width) => {
      const line = parts.map((text, fg) => span(text, { fg }));
      const rows = wrapLine(line, width);
      expect(Math.max(...rows.map(lineWidth))).toBeLessThanOrEqual(width);
      expect(inked(rows.flat())).toEqual(inked(line));
    }),
  );
});
