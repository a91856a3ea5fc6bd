import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const BLOCK = 256 * 1024;
/** Twice the limit on a sample. A longer line is passed over, unread. */
const LONGEST_LINE = 128 * 1024 * 1024;

export interface FileLine {
  readonly offset: number;
  /** Where the next line starts. */
  readonly end: number;
  /** Good only until the next line is taken. */
  readonly bytes: Buffer;
}

/** A file's whole lines, from any offset, a block at a time. A last line without its end is not one. */
export class LineFile {
  readonly size: number;
  private readonly descriptor: number;

  constructor(path: string) {
    this.descriptor = openSync(path, 'r');
    this.size = fstatSync(this.descriptor).size;
  }

  *lines(from: number): Generator<FileLine, undefined> {
    let offset = from;
    let held: Buffer[] = [];
    for (let position = from; position < this.size; ) {
      // One short line should not cost a whole block.
      const buffer = Buffer.allocUnsafe(
        Math.min(BLOCK, 4096 + 4 * (position - from), this.size - position),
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
        if (end - offset <= LONGEST_LINE)
          yield { offset, end, bytes: held.length > 0 ? Buffer.concat([...held, last]) : last };
        [held, offset, start] = [[], end, at + 1];
      }
      position += block.length;
      if (position - offset > LONGEST_LINE) held = [];
      else if (start < block.length) held.push(block.subarray(start));
    }
    return undefined;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}
