import type { FileHandle } from 'node:fs/promises';
import { BLOCK_BYTES, lengthOfLines, readAt } from './read-lines.ts';

/** How many of the last bytes read are remembered. */
const RECENT_BYTES = 16 * 1024;

/**
 * How far a file has been read. It remembers the bytes before that place, and so can find the
 * place again after the file's head is cut off.
 */
export class ReadPosition {
  private constructor(
    public offset: number,
    /** The bytes just before `offset`. */
    public recent: Buffer,
    /** The file's first line, which a trim may keep as a header. */
    private header: Buffer,
    private readonly lineEnd: Buffer,
  ) {}

  static async at(file: FileHandle, offset: number, lineEnd: Buffer): Promise<ReadPosition> {
    const length = Math.min(offset, RECENT_BYTES);
    const head = await readAt(file, 0, length);
    const recent = await readAt(file, offset - length, length);
    // A short read means that the file has just shrunk. Padding makes the next read notice that.
    const padded = Buffer.concat([recent], length);
    return new ReadPosition(offset, padded, firstLine(head, lineEnd), lineEnd);
  }

  advance(bytes: Buffer): void {
    if (this.offset === 0) this.header = firstLine(bytes, this.lineEnd);
    this.offset += bytes.length;
    const older = this.recent.subarray(bytes.length >= RECENT_BYTES ? this.recent.length : 0);
    this.recent = Buffer.concat([older, bytes.subarray(-RECENT_BYTES)]).subarray(-RECENT_BYTES);
  }

  /** False if a file that starts with `head` cannot be part of what was read. */
  mayHaveRead(head: Buffer): boolean {
    return this.offset > this.recent.length || this.recent.includes(this.withoutHeader(head));
  }

  /** The same place in a trimmed file, if it is there. At most `maxBytes` are searched. */
  async findIn(file: FileHandle, maxBytes: number): Promise<ReadPosition | undefined> {
    const match = (await this.findRecent(file, maxBytes)) ?? (await this.findEndOfRecent(file));
    if (!match) return undefined;
    const recent = this.recent.subarray(-match.length);
    return new ReadPosition(match.end, recent, this.header, this.lineEnd);
  }

  /** Searches backwards for all of `recent`. A trim can only have moved it towards the start. */
  private async findRecent(file: FileHandle, maxBytes: number): Promise<Match | undefined> {
    const { recent } = this;
    if (recent.length < RECENT_BYTES) return undefined;
    const last = Math.min(this.offset, (await file.stat()).size);
    for (let end = last; end > 0 && last - end <= maxBytes; end -= BLOCK_BYTES) {
      const start = Math.max(0, end - BLOCK_BYTES - recent.length);
      const at = (await readAt(file, start, end - start)).lastIndexOf(recent);
      if (at >= 0) return { end: start + at + recent.length, length: recent.length };
    }
    return undefined;
  }

  /** Finds the longest end of `recent` that the file starts with, after any header. */
  private async findEndOfRecent(file: FileHandle): Promise<Match | undefined> {
    const { recent, lineEnd } = this;
    const head = await readAt(file, 0, BLOCK_BYTES);
    for (const kept of [head, this.withoutHeader(head)]) {
      for (let length = Math.min(recent.length, kept.length); length > 0; length--) {
        const start = recent.length - length;
        if (recent.compare(kept, 0, length, start) !== 0) continue;
        // Less than a whole line may match by chance, as a new "1" does an old "11".
        const before = recent.subarray(Math.max(0, start - lineEnd.length), -1);
        if (length === this.offset || before.includes(lineEnd))
          return { end: head.length - kept.length + length, length };
      }
    }
    return undefined;
  }

  private withoutHeader(head: Buffer): Buffer {
    const { header } = this;
    return head.subarray(0, header.length).equals(header) ? head.subarray(header.length) : head;
  }
}

/** Where bytes that were read end in a trimmed file, and how many of them were compared. */
interface Match {
  readonly end: number;
  readonly length: number;
}

function firstLine(bytes: Buffer, lineEnd: Buffer): Buffer {
  return Buffer.from(bytes.subarray(0, lengthOfLines(bytes, lineEnd, 1)));
}
