import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hostileText } from '../../test/support/drawing.ts';
import { alignOffset, lineText, lineWidth, sliceLine, span, truncateLine } from './line.ts';

const [A, B] = [{ fg: 1 }, { fg: 2 }];
const line = [span('abc', A), span('def', B)];

test('a slice keeps each part’s style', () => {
  expect(sliceLine(line, 2, 4)).toEqual([span('c', A), span('d', B)]);
  expect(sliceLine(line, 3)).toEqual([span('def', B)]);
  expect(sliceLine(line, 2, 2)).toEqual([]);
});

test('the ellipsis takes the style of what it stands for', () => {
  expect(truncateLine(line, 5)).toEqual([span('abc', A), span('d', B), span('…', B)]);
  expect(truncateLine(line, 6)).toBe(line);
  expect(lineText(truncateLine(line, 1))).toBe('…');
  expect(truncateLine(line, 0)).toEqual([]);
});

test('a truncated line fits', () => {
  fc.assert(
    fc.property(fc.array(hostileText), fc.nat(60), (texts, width) => {
      const spans = texts.map((text) => span(text));
      expect(lineWidth(truncateLine(spans, width))).toBeLessThanOrEqual(width);
    }),
  );
});

test('alignment shares out the slack, and never goes left of the start', () => {
  expect(['left', 'center', 'right'].map((side) => alignOffset(side, 5))).toEqual([0, 2, 5]);
  expect(alignOffset('right', -2)).toBe(0);
});
