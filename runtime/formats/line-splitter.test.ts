import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutAt, cuts } from '../../test/support/formats.ts';
import { LineSplitter, MAX_LINE_BYTES } from './line-splitter.ts';

function split(chunks: readonly Buffer[], encoding?: string) {
  const splitter = new LineSplitter(encoding);
  return [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.end()];
}

test('any bytes give the same lines however they are cut', () => {
  const byte = fc.constantFrom(10, 10, 13, 0, 97, 0xef, 0xbb, 0xbf, 0xff, 0xfe, 0xc3, 0xa9, 0xd8);
  const encoding = fc.constantFrom(undefined, 'utf-8', 'utf-16le', 'windows-1252');
  fc.assert(
    fc.property(fc.array(byte, { size: 'medium' }), cuts, encoding, (list, places, named) => {
      const bytes = Buffer.from(list);
      expect(split(cutAt(bytes, places), named)).toEqual(split([bytes], named));
    }),
  );
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('lines in %s read back', (_, encode) => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom(...'a é検😀\u010a') }));
  fc.assert(
    fc.property(lines, fc.constantFrom('\n', '\r\n'), cuts, (written, end, places) => {
      const bytes = encode(written.map((line) => line + end).join(''));
      expect(split(cutAt(bytes, places))).toEqual(written);
    }),
  );
});

test('Windows-1252 that is named is not left to a guess', () => {
  expect(split([Buffer.from('ÄÖÜß\x80\n', 'latin1')], 'windows-1252')).toEqual(['ÄÖÜß€']);
});

test('a line is cut at the limit, and the next is whole', () => {
  const bytes = Buffer.from(`a\n${'x'.repeat(MAX_LINE_BYTES + 5)}\nb\n`);
  for (const places of [[], [9], [9, MAX_LINE_BYTES + 4]]) {
    expect(split(cutAt(bytes, places)).map(({ length }) => length)).toEqual([1, MAX_LINE_BYTES, 1]);
  }
});

test('a return alone ends lines only in a stream that had no newline', () => {
  expect(split([Buffer.from('a\rb\r')])).toEqual(['a', 'b']);
  expect(split([Buffer.from('a\n10%\r100%')])).toEqual(['a', '10%\r100%']);
});
