import { constants } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { DataError } from '../../formats/data-error.ts';
import { decode, sniffEncoding } from '../../formats/decode.ts';
import type { Emit, Streamer, Surroundings } from '../kind.ts';
import { reportsChanges } from './watch-support.ts';

const BLOCK = 64 * 1024;
/** How many bytes before the place read to are kept, to notice a file that was emptied and refilled. */
const WITNESS_BYTES = 64;
/** For network mounts, which report no changes. */
const POLL_MS = 2000;

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

function lineEnd(encoding = ''): Buffer {
  if (!/^utf-?16/i.test(encoding)) return Buffer.from('\n');
  return Buffer.from(/be$/i.test(encoding) ? '\0\n' : '\n\0');
}

/** The bytes in the first `count` lines, or in as many as are complete. */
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

/** Where the last `keep` lines begin, found by reading backwards no further than that. */
async function tailStart(
  handle: FileHandle,
  size: number,
  end: Buffer,
  limits: Surroundings,
): Promise<number> {
  let lines = 0;
  let start = size;
  for (let block = Math.floor(size / BLOCK) * BLOCK; block >= 0; block -= BLOCK) {
    const bytes = await readAt(handle, block, Math.min(BLOCK, size - block));
    for (
      let at = bytes.lastIndexOf(end);
      at >= 0;
      at = at > 0 ? bytes.lastIndexOf(end, at - 1) : -1
    ) {
      if (at % end.length !== 0 || block + at + end.length === size) continue;
      start = block + at + end.length;
      if (++lines >= limits.keep) return start;
    }
    if (size - block > limits.maxBytes) return start;
  }
  return 0;
}

/** Streams a file as `tail -F` does. `explain` words a failure to open it. */
export function follow(
  path: string,
  named: string | undefined,
  surroundings: Surroundings,
  explain: (error: unknown) => Error,
): Streamer {
  let handle: FileHandle | undefined;
  let position = 0;
  let witness: Buffer = Buffer.alloc(0);
  let hasChanged = false;
  let isWatched = false;
  let wake = (): void => {};
  const notice = (): void => {
    hasChanged = true;
    wake();
  };
  surroundings.watch(path, notice);
  // And to start at once when a file that was missing appears.
  surroundings.watch(path);

  async function begin(file: FileHandle, emit: Emit): Promise<void> {
    const stats = await file.stat();
    if (!stats.isFile()) throw new DataError(`cannot follow ${path}: it is not a regular file`);
    const head = await readAt(file, 0, BLOCK);
    const encoding = sniffEncoding(head) ?? named;
    const end = lineEnd(encoding);
    position = await tailStart(file, stats.size, end, surroundings);
    witness = Buffer.alloc(0);
    await emit({ opened: true, encoding });
    if (position === 0 || !surroundings.headLines) return;
    const length = lengthOfLines(head, end, await surroundings.headLines(decode(head, encoding)));
    position = Math.max(position, length);
    await emit(head.subarray(0, length));
  }

  async function readOn(file: FileHandle, signal: AbortSignal, emit: Emit): Promise<void> {
    const before = await readAt(file, position - witness.length, witness.length);
    if (!before.equals(witness) || (await file.stat()).size < position) await begin(file, emit);
    while (!signal.aborted) {
      const bytes = await readAt(file, position, BLOCK);
      if (bytes.length === 0) return;
      position += bytes.length;
      witness = Buffer.concat([witness, bytes.subarray(-WITNESS_BYTES)]).subarray(-WITNESS_BYTES);
      await emit(bytes);
    }
  }

  /** What the path now names. While that is nothing, the old file may still be written, unwatched. */
  async function findAtPath(file: FileHandle): Promise<'it' | 'another' | 'nothing'> {
    const [own, now] = await Promise.all([file.stat(), stat(path).catch(() => undefined)]);
    if (!now) return 'nothing';
    return now.ino === own.ino && now.dev === own.dev ? 'it' : 'another';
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
      await begin(handle, emit);
    }
    // Asked first, so that all that went into the old file is read before it is left.
    const found = await findAtPath(handle);
    await readOn(handle, signal, emit);
    if (found === 'another') return close();
    await emit({ caughtUp: true });
    if (hasChanged || signal.aborted) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (!isWatched || found === 'nothing') timer = setTimeout(resolve, POLL_MS);
    });
    clearTimeout(timer);
  }

  return {
    async stream(signal, emit) {
      signal.addEventListener('abort', notice);
      try {
        while (!signal.aborted) await step(signal, emit);
      } catch (error) {
        close();
        throw explain(error);
      }
    },
    close,
  };
}
