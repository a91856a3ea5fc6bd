import { expect, test } from 'vitest';
import { indexed, rgb } from './color.ts';
import { BOLD, CURLY_UNDERLINE, DOTTED_UNDERLINE, ITALIC, UNDERLINE } from './style.ts';
import { resolveStyle, resolveWord, STYLE_WORDS, styleWords } from './style-words.ts';

const palette = {
  color: (name) => (name === 'primary' ? rgb(1, 2, 3) : undefined),
  style: (name) => (name === 'title' ? { attributes: BOLD } : undefined),
};

test('words part at commas and spaces, but not inside rgb() or a link', () => {
  expect(styleWords(' bold, bg:rgb(1, 2, 3) dim,link:https://a.test/a,b')).toEqual([
    'bold',
    'bg:rgb(1, 2, 3)',
    'dim',
    'link:https://a.test/a,b',
  ]);
});

test.each([
  ['none', {}],
  ['title,italic,primary', { attributes: BOLD | ITALIC, fg: rgb(1, 2, 3) }],
  ['red,fg:28,bg:primary', { fg: indexed(28), bg: rgb(1, 2, 3) }],
  ['underline,underline:dotted', { attributes: DOTTED_UNDERLINE }],
  ['underline:red', { attributes: UNDERLINE, underlineColor: indexed(1) }],
  ['curly-underline,underline:red', { attributes: CURLY_UNDERLINE, underlineColor: indexed(1) }],
  ['link:https://a.test', { link: 'https://a.test' }],
  ['blod,bold', { attributes: BOLD }],
])('%s', (text, style) => {
  expect({ attributes: 0, ...resolveStyle(text, palette) }).toEqual({ attributes: 0, ...style });
});

test.each(['blod', 'fg:', 'fg:bold', 'ink:red', 'link:', 'link:a\x1bb', 'constructor'])(
  '%j means nothing',
  (word) => {
    expect(resolveWord(word, palette)).toBeUndefined();
  },
);

test('every word that is suggested means something', () => {
  expect(STYLE_WORDS.filter((word) => !resolveWord(word, palette))).toEqual([]);
});
