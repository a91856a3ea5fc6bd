import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DataError } from '../../formats/data-error.ts';
import { EventStreamParser } from './server-sent-events.ts';

function read(chunks, maxBytes = 1000) {
  const result = { messages: [] };
  const reader = new EventStreamParser(result, maxBytes);
  try {
    for (const chunk of chunks)
      for (const message of reader.push(chunk)) result.messages.push(message);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    result.error = error.message;
  }
  return result;
}

it.each([
  ['data: a\ndata:b\ndata:  c: d\n\n', { messages: ['a\nb\n c: d'] }],
  ['\ufeffdata: a\r\rdata: b\r\n\r\ndata: c\r\r', { messages: ['a', 'b', 'c'] }],
  [': data: no\nevent: e\nData: no\ndata : no\n\n', { messages: [] }],
  ['data\n\ndata\ndata\n\ndata: cut\n', { messages: ['', '\n'] }],
  ['id: 1\n\nid: a\0\n\nid: 3\n', { messages: [], lastId: '1' }],
  ['id: 1\ndata: a\n\nid\n\n', { messages: ['a'], lastId: '' }],
  ['retry: 25\nretry: 1s\nretry: -1\n', { messages: [], retry: 25 }],
])('reads %j', (text, expected) => {
  expect(read([Buffer.from(text)])).toEqual(expected);
});

it('gives one result however the bytes are cut, at the limit too', () => {
  const words = ['data', 'data: ', 'id:', 'retry:', ':', ' ', '7', 'é', '🙂', '\ufeff', '\0'];
  const piece = fc.oneof(
    fc.constantFrom(...words).map((word) => Buffer.from(word)),
    fc.constantFrom('\n', '\r', '\r\n', '\n\n', '\ndata:').map((end) => Buffer.from(end)),
    fc.uint8Array({ maxLength: 2 }),
  );
  const stream = fc.array(piece, { size: 'medium' }).map((pieces) => Buffer.concat(pieces));
  const cuts = fc.array(fc.nat(200), { size: 'medium' });
  fc.assert(
    fc.property(stream, cuts, fc.integer({ min: 5, max: 60 }), (bytes, places, limit) => {
      const starts = [0, ...places.sort((a, b) => a - b)];
      const chunks = starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
      const singly = [...bytes].map((byte) => Uint8Array.of(byte));
      expect(read(chunks, limit)).toEqual(read([bytes], limit));
      expect(read(singly, limit)).toEqual(read([bytes], limit));
    }),
  );
});
