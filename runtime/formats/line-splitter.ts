import { isAscii, isUtf8 } from 'node:buffer';
import type { TextDecoder } from 'node:util';
import { rejectBinaryStream } from './binary.ts';
import { decoderFor, decodeUnknownEncoding, decodeWindows1252, sniffEncoding } from './decode.ts';

/** A longer line is truncated. */
export const MAX_LINE_BYTES = 1024 * 1024;

const NEWLINE = 0x0a;
const EMPTY = Buffer.alloc(0);
const BOM_BYTES = [0xef, 0xbb, 0xfe, 0xff];

/** Splits a stream's bytes into lines. The result does not depend on where the chunks end. */
export class LineSplitter {
  /** Buffers the first bytes, until they show whether there is a byte-order mark. */
  private head: Buffer | undefined = EMPTY;
  private decoder?: TextDecoder;
  private partial: Buffer[] = [];
  private partialLength = 0;
  private hasNewline = false;

  constructor(private readonly encoding?: string) {}

  push(chunk: Uint8Array): string[] {
    return this.split(
      this.toUtf8(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length), false),
    );
  }

  /**
   * Returns any unterminated last line. Only at the end is it known whether `\r` alone ends the
   * lines.
   */
  end(): string[] {
    const lines = this.split(this.toUtf8(EMPTY, true));
    if (this.partialLength === 0) return lines;
    const last = this.takePartial();
    return this.hasNewline ? [...lines, last] : last.split('\r');
  }

  private toUtf8(chunk: Buffer, isLast: boolean): Buffer {
    let bytes = chunk;
    if (this.head) {
      bytes = Buffer.concat([this.head, chunk]);
      const mayBeMark =
        bytes.length < 3 && bytes.subarray(0, 2).every((byte) => BOM_BYTES.includes(byte));
      this.head = mayBeMark && !isLast ? bytes : undefined;
      if (this.head) return EMPTY;
      rejectBinaryStream(bytes);
      const marked = sniffEncoding(bytes.subarray(0, 3));
      if (marked === 'utf-8') return bytes.subarray(3);
      const encoding = marked ?? this.encoding;
      const decoder = encoding === undefined ? undefined : decoderFor(encoding);
      // UTF-8 is decoded line by line, so that a line in Windows-1252 may stand among it.
      if (decoder?.encoding !== 'utf-8') this.decoder = decoder;
    }
    if (this.decoder?.encoding === 'windows-1252')
      return Buffer.from(decodeWindows1252(bytes.toString('latin1')));
    return this.decoder ? Buffer.from(this.decoder.decode(bytes, { stream: !isLast })) : bytes;
  }

  private split(bytes: Buffer): string[] {
    const first = bytes.indexOf(NEWLINE);
    if (first < 0) {
      this.appendPartial(bytes);
      return [];
    }
    this.hasNewline = true;
    const last = bytes.lastIndexOf(NEWLINE);
    const lines = last > first ? decodeLines(bytes.subarray(first + 1, last)) : [];
    lines.unshift(this.takePartial(bytes.subarray(0, first)));
    if (last + 1 < bytes.length) this.appendPartial(bytes.subarray(last + 1));
    return lines;
  }

  private appendPartial(bytes: Buffer): void {
    const kept = bytes.subarray(0, MAX_LINE_BYTES - this.partialLength);
    if (kept.length > 0) this.partial.push(Buffer.from(kept));
    this.partialLength += kept.length;
  }

  private takePartial(ending: Buffer = EMPTY): string {
    if (this.partialLength === 0) return decodeLine(ending);
    const line = decodeLine(Buffer.concat([...this.partial, ending]));
    this.partial = [];
    this.partialLength = 0;
    return line;
  }
}

function stripCarriageReturn(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

function decodeLine(bytes: Buffer): string {
  return stripCarriageReturn(decodeUnknownEncoding(bytes.subarray(0, MAX_LINE_BYTES)));
}

function decodeLines(bytes: Buffer): string[] {
  const isPlain = isAscii(bytes);
  if (bytes.length <= MAX_LINE_BYTES && (isPlain || isUtf8(bytes))) {
    const lines = bytes.toString(isPlain ? 'latin1' : 'utf8').split('\n');
    return bytes.includes(0x0d) ? lines.map(stripCarriageReturn) : lines;
  }
  const lines: string[] = [];
  for (let start = 0; start <= bytes.length; ) {
    const found = bytes.indexOf(NEWLINE, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(decodeLine(bytes.subarray(start, end)));
    start = end + 1;
  }
  return lines;
}
