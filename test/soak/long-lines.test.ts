import { expect, test } from 'vitest';
import { Area } from '../../runtime/screen/area.ts';
import { CellBuffer } from '../../runtime/screen/buffer.ts';
import { parseMarkup } from '../../runtime/screen/markup.ts';
import { styleWords } from '../../runtime/screen/style-words.ts';
import { toLine } from '../../runtime/screen/text.ts';
import { wrapLine } from '../../runtime/screen/wrap.ts';

// At this size, work that grows with the square of the length takes many minutes.
const LENGTH = 1_000_000;
const long = (unit: string) => unit.repeat(LENGTH / unit.length);

test.each([
  ['one word', long('a'), 'aaaa'],
  ['words', long('ab '), 'ab a'],
  ['wide glyphs', long('漢'), '漢漢'],
  ['flags', long('🇳🇴'), '🇳🇴🇳🇴'],
  ['spaces', `a${long(' ')}b`, 'a'],
  ['colours', long('\x1b[31mab '), 'ab a'],
  ['tabs', long('abcdefg\t'), 'abcd'],
  ['backspaces', long('abcdefgh\b'), 'abcd'],
  ['returns over a long row', long('é') + long('\rabc'), 'abcé'],
  ['returns over many colours', long('\x1b[31mx') + long('\rabc'), 'abcx'],
  ['unfinished sequences', `${long('\x1b[1;\x1b]8')}\x07abcd`, 'abcd'],
])('a megabyte of %s is printed, wrapped and drawn', (_, text, start) => {
  const buffer = new CellBuffer(4, 1);
  const [row] = wrapLine(toLine(text), 20);
  Area.of(buffer).line(0, 0, row, { width: 20 });
  expect(buffer.rows()).toEqual([start]);
});

test('one glyph cannot hold a megabyte of marks', () => {
  const buffer = new CellBuffer(2, 1);
  Area.of(buffer).text(0, 0, `a${long('\u0301')}b`);
  expect(buffer.rows()[0]).toMatch(/^a\u0301{1,40}b$/);
});

test.each(['{', '{a', '{a,a,a,', '{link:', '{rgb( '])('a megabyte of %j is text', (unit) => {
  expect(parseMarkup(long(unit)).runs).toHaveLength(1);
});

test('a megabyte of tags that are never closed is read', () => {
  const { runs } = parseMarkup(`${long('{red}text ')}{bold}a{/}b`);
  expect(runs.slice(-2).map(({ tags }) => tags.at(-1))).toEqual(['bold', 'red']);
});

test('a megabyte of style is split', () => {
  expect(styleWords(long('a('))).toHaveLength(1);
});
