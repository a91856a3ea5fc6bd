import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { DataError } from '../formats/data-error.ts';
import { sniffEncoding } from '../formats/decode.ts';
import { writeAtomically } from './files.ts';
import type { Place } from './problem.ts';

export interface Edit {
  readonly place: Place;
  readonly text: string;
}

/** How a file's bytes and text go to and fro with nothing lost, its byte-order mark included. */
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

/** Changes just these places of a file, atomically. Refuses if the file is no longer as it was read. */
export function rewrite(name: string, edits: readonly Edit[]): void {
  const codec = codecFor(readFileSync(name));
  let raw = codec.read();
  const mark = raw.startsWith('\ufeff') ? 1 : 0;
  const plain = raw.slice(mark).replace(/\r\n?/g, '\n');
  if (edits.some(({ place }) => place.file.text !== plain))
    throw new DataError('it has changed on disk');
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  // Places count in text with plain line ends.
  const doubled = [...raw.matchAll(/\r\n/g)].map(({ index }, count) => index - count - mark);
  const inRaw = (offset: number): number =>
    offset + mark + doubled.filter((at) => at < offset).length;
  for (const { place, text } of edits.toSorted((a, b) => b.place.start - a.place.start)) {
    raw =
      raw.slice(0, inRaw(place.start)) +
      text.replaceAll('\n', lineEnd) +
      raw.slice(inRaw(place.end));
  }
  writeAtomically(name, codec.write(raw));
}
