import { expect, test } from 'vitest';
import { indexed, rgb } from './color.ts';
import { applySgr } from './sgr.ts';
import { BOLD, CURLY_UNDERLINE, DOUBLE_UNDERLINE, INVERSE, ITALIC, PLAIN } from './style.ts';

test.each([
  ['31;42', { fg: indexed(1), bg: indexed(2) }],
  ['97;100', { fg: indexed(15), bg: indexed(8) }],
  ['38;5;200;1', { fg: indexed(200), attributes: BOLD }],
  ['48;2;1;2;3;7', { bg: rgb(1, 2, 3), attributes: INVERSE }],
  ['38:2::1:2:3;48:2:4:5:6', { fg: rgb(1, 2, 3), bg: rgb(4, 5, 6) }],
  ['4;4:3;58:5:9', { attributes: CURLY_UNDERLINE, underlineColor: indexed(9) }],
  ['4;21', { attributes: DOUBLE_UNDERLINE }],
  ['1;2;3;4;22;24', { attributes: ITALIC }],
  ['31;41;39;49', {}],
  ['1;31;', {}],
  ['53;73;999;38', {}],
])('SGR %s', (parameters, style) => {
  expect(applySgr(PLAIN, parameters)).toEqual(style);
});

test('a reset does not end a link', () => {
  expect(applySgr({ fg: 1, link: 'https://a.test' }, '0')).toEqual({ link: 'https://a.test' });
});
