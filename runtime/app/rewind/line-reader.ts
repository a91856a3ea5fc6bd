import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const BLOCK_BYTES = 256 * 1024;
/** Twice the size limit of a sample. A longer line is skipped. */
const MAX_LINE_BYTES = 128 * 1024 * 1024;

export interface FileLine {
  readonly offset: number;
  /** Where the next line starts. */
  readonly end: number;
  /** Valid only until the next line is read. */
  readonly bytes: Buffer;
}

/** Reads a file's lines from any offset, a block at a time. An unterminated last line is ignored. */
export class LineReader {
  readonly size: number;
  private readonly descriptor: number;

  constructor(path: string) {
    this.descriptor = openSync(path, 'r');
    this.size = fstatSync(this.descriptor).size;
  }

  *lines(from: number): Generator<FileLine, undefined> {
    let offset = from;
    let pending: Buffer[] = [];
    for (let position = from; position < this.size; ) {
      // One short line should not cost a whole block.
      const buffer = Buffer.allocUnsafe(
        Math.min(BLOCK_BYTES, 4096 + 4 * (position - from), this.size - position),
      );
      const block = buffer.subarray(
        0,
        readSync(this.descriptor, buffer, 0, buffer.length, position),
      );
      if (block.length === 0) break;
      let start = 0;
      for (let at = block.indexOf(0x0a); at >= 0; at = block.indexOf(0x0a, start)) {
        const last = block.subarray(start, at);
        const end = position + at + 1;
        if (end - offset <= MAX_LINE_BYTES)
          yield {
            offset,
            end,
            bytes: pending.length > 0 ? Buffer.concat([...pending, last]) : last,
          };
        [pending, offset, start] = [[], end, at + 1];
      }
      position += block.length;
      if (position - offset > MAX_LINE_BYTES) pending = [];
      else if (start < block.length) pending.push(block.subarray(start));
    }
    return undefined;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
