/**
 * Decodes and edits a file's text losslessly, keeping its encoding, byte-order mark and line
 * endings.
 */
import { isUtf8 } from 'node:buffer';
import { sniffEncoding } from '../../../formats/decode.ts';

export interface EncodedText {
  /** The text, with its byte-order mark and original line endings. */
  readonly raw: string;
  /** Latin-1 stands in for any code page, because every byte survives the round trip. */
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
}

const BYTE_ORDER_MARK = /^(?:\ufeff|\xef\xbb\xbf)/;

export function fromBytes(bytes: Buffer): EncodedText {
  const sniffed = sniffEncoding(bytes);
  const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  if (sniffed === 'utf-16le') return { raw: pairs.toString('utf16le'), encoding: 'utf16le' };
  if (sniffed === 'utf-16be')
    return { raw: pairs.swap16().toString('utf16le'), encoding: 'utf16be' };
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { raw: bytes.toString(encoding), encoding };
}

export function toBytes({ raw, encoding }: EncodedText): Buffer {
  return encoding === 'utf16be' ? Buffer.from(raw, 'utf16le').swap16() : Buffer.from(raw, encoding);
}

/** The text for a parser: no byte-order mark, and `\n` for every line ending. */
export function normalizedText({ raw }: EncodedText): string {
  return raw.replace(BYTE_ORDER_MARK, '').replace(/\r\n?/g, '\n');
}

/**
 * Applies an edited copy of the normalised text to the raw text. New lines get the file's first
 * line ending.
 */
export function withEditedText(encoded: EncodedText, text: string): EncodedText {
  const { raw } = encoded;
  const old = normalizedText(encoded);
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const rawOffset = (offset: number): number => {
    let at = BYTE_ORDER_MARK.exec(raw)?.[0].length ?? 0;
    for (let count = 0; count < offset; count++) at += raw.startsWith('\r\n', at) ? 2 : 1;
    return at;
  };
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  const middle = text.slice(head, text.length - tail).replaceAll('\n', lineEnd);
  const edited = raw.slice(0, rawOffset(head)) + middle + raw.slice(rawOffset(old.length - tail));
  return { ...encoded, raw: edited };
}
