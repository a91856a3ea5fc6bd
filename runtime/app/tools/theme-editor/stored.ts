/** A file's bytes as text that turns back into the very same bytes. */
import { isUtf8 } from 'node:buffer';
import { sniffEncoding } from '../../../formats/decode.ts';

export interface Stored {
  /** With its byte-order mark and its line ends as they are. */
  readonly raw: string;
  /** Latin-1 stands for any code page, as it gives every byte back. */
  readonly encoding: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
}

const MARK = /^(?:\ufeff|\xef\xbb\xbf)/;

export function fromBytes(bytes: Buffer): Stored {
  const sniffed = sniffEncoding(bytes);
  const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  if (sniffed === 'utf-16le') return { raw: pairs.toString('utf16le'), encoding: 'utf16le' };
  if (sniffed === 'utf-16be')
    return { raw: pairs.swap16().toString('utf16le'), encoding: 'utf16be' };
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  return { raw: bytes.toString(encoding), encoding };
}

export function toBytes({ raw, encoding }: Stored): Buffer {
  return encoding === 'utf16be' ? Buffer.from(raw, 'utf16le').swap16() : Buffer.from(raw, encoding);
}

/** As a parser wants it: no mark, and `\n` for every line end. */
export function plainText({ raw }: Stored): string {
  return raw.replace(MARK, '').replace(/\r\n?/g, '\n');
}

/** Takes over an edit of its plain text. New lines end as its first does. */
export function rewritten(stored: Stored, text: string): Stored {
  const { raw } = stored;
  const old = plainText(stored);
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  const rawOffset = (offset: number): number => {
    let at = MARK.exec(raw)?.[0].length ?? 0;
    for (let count = 0; count < offset; count++) at += raw.startsWith('\r\n', at) ? 2 : 1;
    return at;
  };
  const lineEnd = /\r\n?|\n/.exec(raw)?.[0] ?? '\n';
  const middle = text.slice(head, text.length - tail).replaceAll('\n', lineEnd);
  const edited = raw.slice(0, rawOffset(head)) + middle + raw.slice(rawOffset(old.length - tail));
  return { ...stored, raw: edited };
}
