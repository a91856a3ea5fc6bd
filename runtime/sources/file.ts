import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { relative } from 'node:path';
import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved.ts';
import { DataError, describeFileError } from '../formats/data-error.ts';
import { follow } from './files/follow.ts';
import { reportsChanges } from './files/watch-support.ts';
import type { SourceKind } from './kind.ts';
import { collect, tooLarge } from './parsing/collect-bytes.ts';

/** The shorter way to name a path in a message. */
function shortPath(path: string): string {
  const near = relative('.', path);
  return near !== '' && !near.startsWith('..') ? near : path;
}

export async function readAll(path: string, maxBytes: number): Promise<Buffer> {
  // Opening a pipe that nobody writes to would otherwise block a thread for good.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await handle.stat();
    if (stats.size > maxBytes) throw tooLarge(maxBytes);
    if (stats.isFile() && stats.size > 0) return await handle.readFile();
    return await collect(handle.createReadStream({ autoClose: false }), maxBytes);
  } finally {
    await handle.close();
  }
}

export const file: SourceKind<Resolved<typeof schema.file>> = {
  // Changes arrive at once through the watch. This is for /proc and network mounts, which report none.
  every: 2000,
  open({ file: path, encoding, follow: isFollowed }, surroundings) {
    const explain = (error: unknown): Error =>
      error instanceof DataError ? error : new DataError(describeFileError(error, shortPath(path)));
    if (isFollowed) return follow(path, encoding, surroundings, explain);
    surroundings.watch(path);
    let isWatched = false;
    return {
      get isWatched() {
        return isWatched;
      },
      async read() {
        try {
          const advice = 'name its encoding, as in "encoding: shift_jis"';
          const reports = reportsChanges(path);
          const bytes = await readAll(path, surroundings.maxBytes);
          isWatched = await reports;
          return { bytes, label: path, encoding, advice };
        } catch (error) {
          throw explain(error);
        }
      },
    };
  },
};
