import { constants, readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { rejectBinaryStream } from '../../formats/binary.ts';
import { DataError } from '../../formats/data-error.ts';
import { decode, sniffEncoding } from '../../formats/decode.ts';
import type { Emit, SourceContext, Streamer } from '../source-kind.ts';
import type { Claim, FollowedFiles } from './followed-files.ts';
import { ReadAhead } from './read-ahead.ts';
import { BLOCK_BYTES, lengthOfLines, lineEnd, readAt, tailStart } from './read-lines.ts';
import { ReadPosition } from './read-position.ts';
import { checkRotation } from './rotation.ts';
import { reportsChanges } from './watch-support.ts';

/** How many of the last bytes read are read again each time, to detect a rewritten file. */
const OVERLAP_BYTES = 256;
/** How long a rewritten file is given to get back all the lines that it keeps. */
const REFILL_MS = 500;
const REFILL_POLL_MS = 50;
/** A file that stays empty this long was truncated, so all that follows is new. */
const MAX_EMPTY_MS = 5000;
/** The polling interval where a watch reports no changes, as on network mounts. */
const POLL_MS = 2000;

export interface FollowOptions {
  readonly path: string;
  readonly encoding?: string;
  /** Whether each file is read from its first line, and not only its last `keep`. */
  readonly isFromStart?: boolean;
  /** Shared by the matches of one glob, so that no two of them read the same log. */
  readonly followed?: FollowedFiles;
}

/**
 * One read takes both the overlap and the new bytes, so no rewrite can come between them. A local file's
 * new bytes are in memory, and take less time to read than to hand the read to another thread.
 */
function readBlock(
  file: FileHandle,
  { offset, recent }: ReadPosition,
  isLocal: boolean,
): Promise<Buffer> | Buffer {
  const start = offset - Math.min(recent.length, OVERLAP_BYTES);
  if (!isLocal) return readAt(file, start, BLOCK_BYTES);
  const buffer = Buffer.allocUnsafe(BLOCK_BYTES);
  return buffer.subarray(0, readSync(file.fd, buffer, 0, BLOCK_BYTES, start));
}

/** Streams a file as `tail -F` does. `toFileError` words a failure for the user. */
export function followFile(
  { path, encoding: namedEncoding, isFromStart, followed }: FollowOptions,
  context: SourceContext,
  toFileError: (error: unknown) => Error,
): Streamer {
  let handle: FileHandle | undefined;
  /** Undefined until a file is opened, and once what was read says nothing of the next file. */
  let position: ReadPosition | undefined;
  let encoding = namedEncoding;
  let claim: Claim | undefined;
  let hasChanged = false;
  let isWatched = false;
  /** The stream was started again, and goes on from its position. */
  let isResuming = false;
  let wake = (): void => {};
  const onChange = (): void => {
    hasChanged = true;
    wake();
  };
  context.watch(path, onChange);
  // This second watch restarts the stream as soon as a missing file appears.
  context.watch(path);

  async function waitForChange(timeout?: number): Promise<void> {
    if (hasChanged) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      wake = resolve;
      if (timeout !== undefined) timer = setTimeout(resolve, timeout);
    });
    clearTimeout(timer);
  }

  async function seekToStart(file: FileHandle, emit: Emit): Promise<ReadPosition> {
    const { size } = await file.stat();
    const head = await readAt(file, 0, BLOCK_BYTES);
    rejectBinaryStream(head);
    encoding = sniffEncoding(head) ?? namedEncoding;
    const end = lineEnd(encoding);
    const start = claim?.start ?? (isFromStart ? 0 : await tailStart(file, size, end, context));
    const headLines = start > 0 ? await context.headLines?.(decode(head, encoding)) : 0;
    const length = lengthOfLines(head, end, headLines ?? 0);
    const backlog = length + size - Math.max(start, length);
    await emit({ opened: true, encoding, backlog, isNewFile: start === 0 || length > 0 });
    if (length > 0) await emit(head.subarray(0, length));
    return ReadPosition.at(file, Math.max(start, length), end);
  }

  /**
   * Finds where to go on in a file that was rewritten; undefined if it kept nothing that was read.
   * `cat kept > log` empties the file and then fills it in pieces, so this may have to wait.
   */
  async function findAfterRewrite(
    file: FileHandle,
    old: ReadPosition,
    signal: AbortSignal,
  ): Promise<ReadPosition | undefined> {
    const startedAt = performance.now();
    let emptyAt = startedAt;
    while (!signal.aborted) {
      hasChanged = false;
      const now = performance.now();
      const head = await readAt(file, 0, BLOCK_BYTES);
      const found = await old.findIn(file, context.maxBytes);
      if (found) return found;
      if (head.length === 0) emptyAt = now;
      else if (!old.mayHaveRead(head)) return undefined;
      const isOver = now - emptyAt > REFILL_MS || emptyAt - startedAt > MAX_EMPTY_MS;
      if (isOver || (await checkRotation(file, path, isWatched)) !== 'same') return undefined;
      await waitForChange(REFILL_POLL_MS);
    }
    return old;
  }

  async function emitInBlocks(
    bytes: Buffer,
    from: ReadPosition,
    signal: AbortSignal,
    emit: Emit,
  ): Promise<void> {
    for (let start = 0; start < bytes.length && !signal.aborted; start += BLOCK_BYTES) {
      const block = bytes.subarray(start, start + BLOCK_BYTES);
      from.advance(block);
      claim?.advance(block, from.offset);
      await emit(block);
    }
  }

  async function readToEnd(file: FileHandle, signal: AbortSignal, emit: Emit): Promise<void> {
    const readAhead = new ReadAhead();
    let ahead: Buffer | undefined;
    while (!signal.aborted) {
      if (followed && !claim) {
        claim = await followed.claim(path, file, onChange);
        if (!claim) return emit({ opened: true, backlog: 0 });
        if (claim.start !== undefined) position = undefined;
      }
      position ??= await seekToStart(file, emit);
      const overlap = position.recent.subarray(-OVERLAP_BYTES);
      const bytes = ahead ?? (await readBlock(file, position, isWatched));
      ahead = undefined;
      if (!bytes.subarray(0, overlap.length).equals(overlap)) {
        position = await findAfterRewrite(file, position, signal);
        releaseClaim();
        // The wait has used up the notice of any rotation meanwhile.
        hasChanged = true;
        continue;
      }
      const fresh = bytes.subarray(overlap.length);
      if (fresh.length === 0) return claim?.advance(fresh, position.offset);
      const nextOffset = position.offset + fresh.length - OVERLAP_BYTES;
      const next = bytes.length >= BLOCK_BYTES ? readAhead.read(file, nextOffset) : undefined;
      [ahead] = await Promise.all([next, emitInBlocks(fresh, position, signal, emit)]);
    }
  }

  function releaseClaim(): void {
    claim?.release();
    claim = undefined;
  }

  function close(): void {
    releaseClaim();
    void handle?.close().catch(() => {});
    handle = undefined;
  }

  async function step(signal: AbortSignal, emit: Emit): Promise<void> {
    hasChanged = false;
    if (!handle) {
      handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
      isWatched = await reportsChanges(path);
      if (!(await handle.stat()).isFile())
        throw new DataError(`cannot follow ${path}: it is not a regular file`);
      position = await position?.findIn(handle, context.maxBytes);
    }
    if (isResuming && position) await emit({ opened: true, encoding, backlog: 0 });
    isResuming = false;
    // Check before reading, so that a rotated file is read to its end before it is closed.
    const rotation = await checkRotation(handle, path, isWatched);
    await readToEnd(handle, signal, emit);
    if (rotation === 'replaced') {
      // Rotation keeps the old file. `sed -i` deletes it, and its copy may hold the same lines.
      if ((await handle.stat()).nlink > 0) position = undefined;
      return close();
    }
    await emit({ caughtUp: true });
    if (signal.aborted) return;
    await waitForChange(isWatched && rotation === 'same' ? undefined : POLL_MS);
  }

  return {
    async stream(signal, emit) {
      signal.addEventListener('abort', onChange);
      isResuming = position !== undefined;
      try {
        while (!signal.aborted) await step(signal, emit);
      } catch (error) {
        close();
        // Starting over would give every record a second time.
        if (!isFromStart) position = undefined;
        throw toFileError(error);
      }
    },
    close,
  };
}
