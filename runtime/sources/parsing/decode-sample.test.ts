import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { LineSplitter } from '../../formats/line-splitter.ts';
import { formatOf } from '../../formats/parse.ts';
import { decodeSample } from './decode-sample.ts';

const read = (bytes: Uint8Array, encoding?: string) => decodeSample({ bytes, encoding }, 1 << 20);
const latin = (text: string) => Buffer.from(text, 'latin1');

test('expands every member of gzip, and then decodes it', async () => {
  const members = ['\ufeffé\n', 'b\n'].map((text) => gzipSync(Buffer.from(text, 'utf16le')));
  expect(await read(Buffer.concat(members))).toBe('é\nb\n');
  expect(formatOf({ parse: 'auto' }, 'sales.csv.gz')).toBe('csv');
});

test('refuses gzip that is cut short or damaged', async () => {
  const whole = gzipSync('a,b\n1,2\n');
  for (let length = 2; length < whole.length; length++)
    await expect(read(whole.subarray(0, length))).rejects.toThrow('the gzip data is cut short');
  await expect(read(whole.with(-6, 0))).rejects.toThrow('damaged: incorrect data check');
});

test('stops expanding at the limit, before it reaches a fault further on', async () => {
  const bomb = gzipSync(Buffer.alloc(8 << 20)).subarray(0, -4);
  await expect(read(bomb)).rejects.toThrow('over the limit of 1 MB; max-bytes');
});

test('refuses a stream of gzip', () => {
  expect(() => new LineSplitter().push(gzipSync('a\n'))).toThrow('gzip cannot be followed');
});

const noise = Buffer.concat(
  Array.from({ length: 64 }, (_, at) => createHash('sha256').update(`${at}`).digest()),
);

test.each([
  [
    'an Excel workbook (xlsx), not text: save the sheet as CSV',
    latin('PK\x03\x04 xl/workbook.xml'),
  ],
  ['an Excel workbook', latin(`PK\x03\x04${'\0'.repeat(9000)}xl/workbook.xml`)],
  ['a zip archive', latin('PK\x03\x04 a.csv')],
  ['a tar archive', gzipSync(latin(`${'a'.padEnd(257, '\0')}ustar\0`))],
  ['a SQLite database', latin('SQLite format 3\0')],
  ['a PDF document', latin('%PDF-1.4\n1 0 obj\n')],
  ['an executable', latin('\x7fELF\x02')],
  ['binary data', noise],
])('names %s', async (name, bytes) => {
  await expect(read(bytes)).rejects.toThrow(`this is ${name}`);
});

test.each([
  'MZ,Mozambique',
  'BMW,12',
  'PK,PAR1',
  'GIF89a is old',
  '%PDF-1.4',
  'caf\xe9\0b\0longer\0',
])('%j is text', async (text) => {
  expect(await read(latin(text))).toBe(text);
});

test("follows XML's declared encoding, unless the bytes or the source say otherwise", async () => {
  const declaration = '<?xml version="1.0" encoding="windows-1251"?>';
  expect(await read(latin(`${declaration}\xe4\xe0`))).toBe(`${declaration}да`);
  expect(await read(Buffer.from(`${declaration}да`))).toBe(`${declaration}да`);
  expect(await read(latin(`${declaration}\xe4\xe0`), 'latin1')).toBe(`${declaration}äà`);
});
