import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { DataError } from '../formats/data-error.ts';
import { sniffEncoding } from '../formats/decode.ts';
import type { Place } from './problem.ts';
import { saveFile } from './save-file.ts';

export interface Edit {
  readonly place: Place;
  readonly text: string;
}

/** Decodes and encodes a file in its own encoding without loss, including its byte-order mark. */
function codecFor(bytes: Buffer): { read(): string; write(text: string): Buffer } {
  const encoding = sniffEncoding(bytes);
  if (encoding === 'utf-16le')
    return { read: () => bytes.toString('utf16le'), write: (text) => Buffer.from(text, 'utf16le') };
  if (encoding === 'utf-16be') {
    return {
      read: () => Buffer.from(bytes).swap16().toString('utf16le'),
      write: (text) => Buffer.from(text, 'utf16le').swap16(),
    };
  }
  if (!isUtf8(bytes)) throw new DataError('save it as UTF-8 first');
  return { read: () => bytes.toString(), write: (text) => Buffer.from(text) };
}

/** Applies edits to a file. Throws if the file has changed since it was read. */
export function applyEdits(name: string, edits: readonly Edit[]): void {
  const codec = codecFor(readFileSync(name));
  let raw = codec.read();
  const bomLength = raw.startsWith('\ufeff') ? 1 : 0;
  const plain = raw.slice(bomLength).replace(/\r\n?/g, '\n');
  if (edits.some(({ place }) => place.file.text !== plain))
    throw new DataError('it has changed on disk');
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  // A place's offsets are into text with LF line ends and no byte-order mark: map them to the raw
  // text.
  const crlfOffsets = [...raw.matchAll(/\r\n/g)].map(
    ({ index }, count) => index - count - bomLength,
  );
  const toRawOffset = (offset: number): number =>
    offset + bomLength + crlfOffsets.filter((at) => at < offset).length;
  for (const { place, text } of edits.toSorted((a, b) => b.place.start - a.place.start)) {
    raw =
      raw.slice(0, toRawOffset(place.start)) +
      text.replaceAll('\n', lineEnd) +
      raw.slice(toRawOffset(place.end));
  }
  saveFile(name, codec.write(raw));
}
