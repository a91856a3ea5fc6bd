import { expect, test } from 'vitest';
import { lineText, span } from './line.ts';
import { StyledText, toLine, toLines, toPlainText, toText } from './text.ts';

const styled = new StyledText([span('a', { fg: 1 }), span('b')]);

test.each([
  [null, ''],
  [undefined, ''],
  [false, 'false'],
  [0.1 + 0.2, '0.3'],
  [2 ** 53 - 1, '9007199254740991'],
  [{ list: [1, styled] }, '{"list":[1,"ab"]}'],
  [styled, 'ab'],
])('%j reads %j', (value, text) => {
  expect(toText(value)).toBe(text);
});

test('markup keeps its styles, and data cannot pass for it', () => {
  expect(toLines(styled)).toEqual([styled.spans]);
  expect(toLines('{bold}a')).toEqual([[span('{bold}a')]]);
  expect(lineText(toLine({ spans: [] }))).toBe('{"spans":[]}');
});

test('one row has spaces for line breaks, and plain text no colours', () => {
  expect(lineText(toLine('a\n\x1b[31mb'))).toBe('a b');
  expect(toPlainText('\x1b[31m42\x1b[m')).toBe('42');
});
