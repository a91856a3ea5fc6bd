/** Finds the lines of an open file by their byte offsets. */
import type { FileHandle } from 'node:fs/promises';
import type { SourceContext } from '../source-kind.ts';

export const BLOCK_BYTES = 64 * 1024;

export function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  return readInto(Buffer.allocUnsafe(length), handle, position);
}

/** Returns the part of `buffer` that was filled. */
export async function readInto(
  buffer: Buffer,
  handle: FileHandle,
  position: number,
): Promise<Buffer> {
  const { bytesRead } = await handle.read(buffer, 0, buffer.length, position);
  return buffer.subarray(0, bytesRead);
}

export function lineEnd(encoding = ''): Buffer {
  if (!/^utf-?16/i.test(encoding)) return Buffer.from('\n');
  return Buffer.from(/be$/i.test(encoding) ? '\0\n' : '\n\0');
}

/** The byte length of the first `count` lines, or of as many as are complete. */
export function lengthOfLines(bytes: Buffer, end: Buffer, count: number): number {
  let length = 0;
  let at = bytes.indexOf(end);
  for (let lines = 0; lines < count && at >= 0; at = bytes.indexOf(end, at + 1)) {
    if (at % end.length !== 0) continue;
    length = at + end.length;
    lines++;
  }
  return length;
}

/** The offset at which the last `keep` lines begin. Reads backwards, and no further than that. */
export async function tailStart(
  handle: FileHandle,
  size: number,
  end: Buffer,
  context: SourceContext,
): Promise<number> {
  let lines = 0;
  let start = size;
  for (let block = Math.floor(size / BLOCK_BYTES) * BLOCK_BYTES; block >= 0; block -= BLOCK_BYTES) {
    const bytes = await readAt(handle, block, Math.min(BLOCK_BYTES, size - block));
    for (
      let at = bytes.lastIndexOf(end);
      at >= 0;
      at = at > 0 ? bytes.lastIndexOf(end, at - 1) : -1
    ) {
      if (at % end.length !== 0 || block + at + end.length === size) continue;
      start = block + at + end.length;
      if (++lines >= context.keep) return start;
    }
    if (size - block > context.maxBytes) return start;
  }
  return 0;
}
