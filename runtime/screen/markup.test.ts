import fc from 'fast-check';
import { expect, test } from 'vitest';
import { indexed } from './color.ts';
import { parseMarkup, tagsStyle } from './markup.ts';
import { BOLD } from './style.ts';

const runs = (source) => parseMarkup(source).runs.map(({ text, tags }) => [text, ...tags]);

test('tags nest, close one at a time, and reset all at once', () => {
  expect(runs('a{bold}b{red}c{/}d{dim}{reset}e{/}f')).toEqual([
    ['a'],
    ['b', 'bold'],
    ['c', 'bold', 'red'],
    ['d', 'bold'],
    ['e'],
    ['f'],
  ]);
});

test.each([
  'bold,red',
  'bold, red',
  'fg:#ff6400',
  'fg:255;100;0',
  'bg:28',
  'bg:rgb(1, 2, 3)',
  '#f00',
  'bold,link:https://a.test/?a=1,2',
])('{%s} is a tag', (tag) => {
  expect(runs(`{${tag}}x`)).toEqual([['x', tag]]);
});

test.each(['{"a": 1}', '{}', '{ bold }', '{bold', '{1,2}', '${HOME}', '}'])(
  '%s is text',
  (text) => {
    expect(runs(text)).toEqual([[text]]);
  },
);

test('misspelt tags are listed, for validation to find', () => {
  expect(parseMarkup('{blod}a{/blod}{/}{reset}').tags).toEqual(['blod', '/blod']);
});

test('text with its braces doubled reads back as itself', () => {
  const piece = fc.constantFrom('{', '}', 'bold', '/', '$', 'A', ' ', ',', 'link:');
  fc.assert(
    fc.property(fc.string({ unit: piece, minLength: 1 }), (text) => {
      expect(runs(text.replaceAll('{', '{{'))).toEqual([[text]]);
    }),
  );
});

test('an inner tag wins over an outer one', () => {
  const palette = { color: () => undefined, style: () => undefined };
  expect(tagsStyle(['bold,red', 'green'], palette)).toEqual({ fg: indexed(2), attributes: BOLD });
});
