import type { FileHandle } from 'node:fs/promises';
import { BLOCK_BYTES, readInto } from './read-lines.ts';

/** After this many full blocks in a row, the file is taken to be long. */
const SMALL_READS = 4;
const LARGE_READ_BYTES = 16 * BLOCK_BYTES;

/**
 * Reads a file's next bytes while the last are being parsed. Each read wakes another thread, so a long
 * file is read in large steps, into two buffers by turns: bytes last only until the read after the next.
 */
export class ReadAhead {
  private readonly buffers: Buffer[] = [];
  private count = 0;

  /** Undefined if the read met the end of the file, which may have grown by the time it is used. */
  async read(file: FileHandle, offset: number): Promise<Buffer | undefined> {
    const buffer = this.nextBuffer();
    const bytes = await readInto(buffer, file, offset);
    if (bytes.length === buffer.length) return bytes;
    this.count = 0;
    return undefined;
  }

  private nextBuffer(): Buffer {
    if (++this.count <= SMALL_READS) return Buffer.allocUnsafe(BLOCK_BYTES);
    const buffer = this.buffers[this.count % 2] ?? Buffer.allocUnsafe(LARGE_READ_BYTES);
    this.buffers[this.count % 2] = buffer;
    return buffer;
  }
}
