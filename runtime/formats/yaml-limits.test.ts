import { expect, it } from 'vitest';
import { findExceededLimit } from './yaml-limits.ts';

const PADDING = `# ${'['.repeat(60_000)}\n`;

it.each([
  ['[[[[1]]]]', 3],
  ['- - - - 1', 6],
  ['? ? ? ? 1', 6],
  ['a: b: c: d: 1', 10],
  ['- {a: [[1]]}', 7],
])('finds where %s is too deep', (text, offset) => {
  expect(findExceededLimit(PADDING + text, 2)).toEqual({
    limit: 'depth',
    offset: PADDING.length + offset,
  });
});

it.each([
  '- a: 1\n- b: 2\n- c: 3\n- d: 4',
  'a: |\n  [[[[\nb: |\n  - - - -\nc: |\n  x\nd: "[[[["',
  '[{a: 1, b: 2, c: 3, d: 4}, [1], [2], [3]]',
  'a: 1\r\nb: 2\r\nc: 3\r\nd: 4',
])('lets %j pass', (text) => {
  expect(findExceededLimit(PADDING + text, 2)).toBeUndefined();
});
