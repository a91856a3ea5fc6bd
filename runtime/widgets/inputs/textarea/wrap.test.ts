import fc from 'fast-check';
import { expect, it } from 'vitest';
import { createWrapper } from './wrap.ts';

it('gives offsets for wrapped rows and for empty lines', () => {
  expect(createWrapper(4)('ab cde\n\nf')).toEqual([
    { start: 0, end: 3 },
    { start: 3, end: 6 },
    { start: 7, end: 7 },
    { start: 8, end: 9 },
  ]);
});

it('wraps an edited text as it would a new one', () => {
  const piece = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '漢'), maxLength: 12 });
  const edits = fc.array(fc.tuple(fc.nat(30), fc.nat(5), piece));
  fc.assert(
    fc.property(edits, fc.integer({ min: 1, max: 6 }), (all, width) => {
      const wrap = createWrapper(width);
      let text = '';
      for (const [at, erased, typed] of all) {
        text = text.slice(0, at) + typed + text.slice(at + erased);
        expect(wrap(text)).toEqual(createWrapper(width)(text));
      }
    }),
  );
});
