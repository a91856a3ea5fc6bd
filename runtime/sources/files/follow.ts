import { constants } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { DataError } from '../../formats/data-error.ts';
import { decode, sniffEncoding } from '../../formats/decode.ts';
import type { Emit, SourceContext, Streamer } from '../source-kind.ts';
import { reportsChanges } from './watch-support.ts';

const BLOCK_BYTES = 64 * 1024;
/** How many of the last bytes read are kept, to detect a file that was truncated and refilled. */
const OVERLAP_BYTES = 64;
/** The polling interval where a watch reports no changes, as on network mounts. */
const POLL_MS = 2000;

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

function lineEnd(encoding = ''): Buffer {
  if (!/^utf-?16/i.test(encoding)) return Buffer.from('\n');
  return Buffer.from(/be$/i.test(encoding) ? '\0\n' : '\n\0');
}

/** The byte length of the first `count` lines, or of as many as are complete. */
function lengthOfLines(bytes: Buffer, end: Buffer, count: number): number {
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
async function tailStart(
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

/** Streams a file as `tail -F` does. `toFileError` words a failure for the user. */
export function followFile(
  path: string,
  namedEncoding: string | undefined,
  context: SourceContext,
  toFileError: (error: unknown) => Error,
): Streamer {
  let handle: FileHandle | undefined;
  let position = 0;
  let overlap: Buffer = Buffer.alloc(0);
  let hasChanged = false;
  let isWatched = false;
  let wake = (): void => {};
  const onChange = (): void => {
    hasChanged = true;
    wake();
  };
  context.watch(path, onChange);
  // This second watch restarts the stream as soon as a missing file appears.
  context.watch(path);

  async function seekToTail(file: FileHandle, emit: Emit): Promise<void> {
    const stats = await file.stat();
    if (!stats.isFile()) throw new DataError(`cannot follow ${path}: it is not a regular file`);
    const head = await readAt(file, 0, BLOCK_BYTES);
    const encoding = sniffEncoding(head) ?? namedEncoding;
    const end = lineEnd(encoding);
    position = await tailStart(file, stats.size, end, context);
    overlap = Buffer.alloc(0);
    await emit({ opened: true, encoding });
    if (position === 0 || !context.headLines) return;
    const length = lengthOfLines(head, end, await context.headLines(decode(head, encoding)));
    position = Math.max(position, length);
    await emit(head.subarray(0, length));
  }

  async function readToEnd(file: FileHandle, signal: AbortSignal, emit: Emit): Promise<void> {
    const before = await readAt(file, position - overlap.length, overlap.length);
    if (!before.equals(overlap) || (await file.stat()).size < position)
      await seekToTail(file, emit);
    while (!signal.aborted) {
      const bytes = await readAt(file, position, BLOCK_BYTES);
      if (bytes.length === 0) return;
      position += bytes.length;
      overlap = Buffer.concat([overlap, bytes.subarray(-OVERLAP_BYTES)]).subarray(-OVERLAP_BYTES);
      await emit(bytes);
    }
  }

  /**
   * Whether the path still names the open file. While the path is missing, the old file may still
   * be written to, and no watch reports that.
   */
  async function checkRotation(file: FileHandle): Promise<'same' | 'replaced' | 'missing'> {
    const [opened, atPath] = await Promise.all([file.stat(), stat(path).catch(() => undefined)]);
    if (!atPath) return 'missing';
    return atPath.ino === opened.ino && atPath.dev === opened.dev ? 'same' : 'replaced';
  }

  function close(): void {
    void handle?.close().catch(() => {});
    handle = undefined;
  }

  async function step(signal: AbortSignal, emit: Emit): Promise<void> {
    hasChanged = false;
    if (!handle) {
      handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
      isWatched = await reportsChanges(path);
      await seekToTail(handle, emit);
    }
    // Check before reading, so that a rotated file is read to its end before it is closed.
    const rotation = await checkRotation(handle);
    await readToEnd(handle, signal, emit);
    if (rotation === 'replaced') return close();
    await emit({ caughtUp: true });
    if (hasChanged || signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (!isWatched || rotation === 'missing') timer = setTimeout(resolve, POLL_MS);
    });
    clearTimeout(timer);
  }

  return {
    async stream(signal, emit) {
      signal.addEventListener('abort', onChange);
      try {
        while (!signal.aborted) await step(signal, emit);
      } catch (error) {
        close();
        throw toFileError(error);
      }
    },
    close,
  };
}
