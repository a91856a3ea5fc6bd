import { isUtf8 } from 'node:buffer';
import type { TextDecoder } from 'node:util';
import { decodeLegacy, decoderFor, decodeUnmarked, sniffEncoding } from './decode.ts';

/** A longer line is cut here. */
export const LONGEST_LINE = 1024 * 1024;

const NEWLINE = 0x0a;
const NOTHING = Buffer.alloc(0);
const MARK_BYTES = [0xef, 0xbb, 0xfe, 0xff];

/** Turns a stream's bytes into lines, the same however the bytes are cut. */
export class LineSplitter {
  /** The first bytes, until they show whether there is a byte-order mark. */
  private head: Buffer | undefined = NOTHING;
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

  /** The last line, if it has no line end. Only now is it plain whether `\r` alone ends the lines. */
  end(): string[] {
    const lines = this.split(this.toUtf8(NOTHING, true));
    if (this.partialLength === 0) return lines;
    const last = this.takePartial();
    return this.hasNewline ? [...lines, last] : last.split('\r');
  }

  private toUtf8(chunk: Buffer, isLast: boolean): Buffer {
    let bytes = chunk;
    if (this.head) {
      bytes = Buffer.concat([this.head, chunk]);
      const mayBeMark =
        bytes.length < 3 && bytes.subarray(0, 2).every((byte) => MARK_BYTES.includes(byte));
      this.head = mayBeMark && !isLast ? bytes : undefined;
      if (this.head) return NOTHING;
      const marked = sniffEncoding(bytes.subarray(0, 3));
      if (marked === 'utf-8') return bytes.subarray(3);
      const encoding = marked ?? this.encoding;
      const decoder = encoding === undefined ? undefined : decoderFor(encoding);
      // UTF-8 is decoded line by line, so that a line in Windows-1252 may stand among it.
      if (decoder?.encoding !== 'utf-8') this.decoder = decoder;
    }
    if (this.decoder?.encoding === 'windows-1252')
      return Buffer.from(decodeLegacy(bytes.toString('latin1')));
    return this.decoder ? Buffer.from(this.decoder.decode(bytes, { stream: !isLast })) : bytes;
  }

  private split(bytes: Buffer): string[] {
    const first = bytes.indexOf(NEWLINE);
    this.hold(first < 0 ? bytes : bytes.subarray(0, first));
    if (first < 0) return [];
    this.hasNewline = true;
    const last = bytes.lastIndexOf(NEWLINE);
    const lines = last > first ? wholeLines(bytes.subarray(first + 1, last)) : [];
    lines.unshift(this.takePartial());
    this.hold(bytes.subarray(last + 1));
    return lines;
  }

  private hold(bytes: Buffer): void {
    const kept = bytes.subarray(0, LONGEST_LINE - this.partialLength);
    if (kept.length > 0) this.partial.push(Buffer.from(kept));
    this.partialLength += kept.length;
  }

  private takePartial(): string {
    const line = oneLine(Buffer.concat(this.partial));
    this.partial = [];
    this.partialLength = 0;
    return line;
  }
}

function withoutReturn(line: string): string {
  return line.endsWith('\r') ? line.slice(0, -1) : line;
}

function oneLine(bytes: Buffer): string {
  return withoutReturn(decodeUnmarked(bytes.subarray(0, LONGEST_LINE)));
}

function wholeLines(bytes: Buffer): string[] {
  if (bytes.length <= LONGEST_LINE && isUtf8(bytes)) {
    const lines = bytes.toString().split('\n');
    return bytes.includes(0x0d) ? lines.map(withoutReturn) : lines;
  }
  const lines: string[] = [];
  for (let start = 0; start <= bytes.length; ) {
    const found = bytes.indexOf(NEWLINE, start);
    const end = found < 0 ? bytes.length : found;
    lines.push(oneLine(bytes.subarray(start, end)));
    start = end + 1;
  }
  return lines;
}
