import { expect, it } from 'vitest';
import { fuzzyFilter } from './fuzzy.ts';

const found = (query, texts) => fuzzyFilter(query, texts, (text) => text);

it('puts a whole run first, then starts of words, and leaves out what lacks a letter', () => {
  const matches = found('db', ['undoable', 'cache', 'data-base', 'mongodb']);
  expect(matches.map(({ item, offsets }) => [item, offsets])).toEqual([
    ['mongodb', [5, 6]],
    ['data-base', [0, 5]],
    ['undoable', [2, 5]],
  ]);
});

it('ignores case, and spaces that the text does not have', () => {
  expect(found(' EU w', ['eu-west'])[0].offsets).toEqual([0, 1, 3]);
});
