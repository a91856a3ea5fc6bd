/**
 * Remembers what the followers of one glob have read. A rotation renames or copies a log, and if
 * the new name matches too, its follower must go on from where the other one stopped.
 */
import { fstatSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';
import { readAt } from './read-lines.ts';

/** How much of a file's start is compared, to recognise it under another name. */
const HEAD_BYTES = 1024;
/** How many finished files are remembered. */
const MAX_RELEASED = 1000;

/** One follower's hold on one file. */
export interface Claim {
  /** Where an earlier follower stopped in this file, if there was one. */
  readonly start: number | undefined;
  /** To be called with each chunk that is read, and the offset of its end. */
  advance(bytes: Buffer, offset: number): void;
  /** The follower has left the file, or its content has been replaced. */
  release(): void;
}

/** The options that a glob gives the `file` source of each match. */
export interface GlobMatch {
  readonly file: string;
  readonly followed: FollowedFiles;
}

interface Entry {
  readonly path: string;
  readonly inode: string;
  head: Buffer;
  offset: number;
  /** Undefined once the entry is released. */
  handle: FileHandle | undefined;
  readonly waiters: Set<() => void>;
}

function startAlike(a: Buffer, b: Buffer): boolean {
  const length = Math.min(a.length, b.length);
  return a.compare(b, 0, length, 0, length) === 0;
}

function isLinked(handle: FileHandle | undefined): boolean {
  try {
    return handle !== undefined && fstatSync(handle.fd).nlink > 0;
  } catch {
    return false;
  }
}

export class FollowedFiles {
  /** The newest comes last. */
  private readonly entries = new Set<Entry>();
  private readonly startedAt = Date.now();

  /**
   * Claims a file that was just opened. Returns undefined while another follower is reading the
   * same log, and calls `onReleased` when that ends.
   */
  async claim(
    path: string,
    handle: FileHandle,
    onReleased: () => void,
  ): Promise<Claim | undefined> {
    const [stats, head] = await Promise.all([handle.stat(), readAt(handle, 0, HEAD_BYTES)]);
    const inode = `${stats.dev}:${stats.ino}`;
    const others = [...this.entries].filter((entry) => entry.path !== path).reverse();
    const isRenamed = (entry: Entry): boolean =>
      entry.inode === inode &&
      (entry.handle !== undefined || (stats.size >= entry.offset && startAlike(entry.head, head)));
    // Files may be equal by chance, so a copy must also be new, and be named as `app.log.1` is.
    const isCopy = (entry: Entry): boolean =>
      stats.ctimeMs >= this.startedAt &&
      path.startsWith(entry.path) &&
      /^[._-]/.test(path.slice(entry.path.length)) &&
      entry.head.length > 0 &&
      startAlike(entry.head, head);
    const earlier = others.find(isRenamed) ?? others.find(isCopy);
    if (earlier?.handle) {
      earlier.waiters.add(onReleased);
      return undefined;
    }
    // A copy that has only just been created shows nothing to recognise it by.
    if (earlier && head.length === 0 && earlier.inode !== inode) return undefined;
    if (earlier) this.entries.delete(earlier);
    const start = earlier && Math.min(earlier.offset, stats.size);
    return this.add({ path, inode, head, offset: start ?? 0, handle, waiters: new Set() }, start);
  }

  /** Whether the file that is open for this path still exists, under any name. */
  isStillLinked(path: string): boolean {
    return isLinked([...this.entries].findLast((entry) => entry.path === path)?.handle);
  }

  private add(entry: Entry, start: number | undefined): Claim {
    this.entries.add(entry);
    return {
      start,
      advance(bytes, offset) {
        const { head } = entry;
        const known = head.length - (offset - bytes.length);
        if (head.length < HEAD_BYTES && known >= 0)
          entry.head = Buffer.concat([
            head,
            bytes.subarray(known, known + HEAD_BYTES - head.length),
          ]);
        entry.offset = offset;
      },
      release: () => this.release(entry),
    };
  }

  private release(entry: Entry): void {
    // A deleted file cannot come back, and a new one may be given its inode.
    if (!isLinked(entry.handle)) this.entries.delete(entry);
    entry.handle = undefined;
    for (const wake of entry.waiters) wake();
    entry.waiters.clear();
    const released = [...this.entries].filter(({ handle }) => !handle);
    for (const old of released.slice(0, -MAX_RELEASED)) this.entries.delete(old);
  }
}
