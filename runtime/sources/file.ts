import { constants } from 'node:fs';
import { open } from 'node:fs/promises';
import { relative } from 'node:path';
import type * as schema from '../../schema/sources/local.ts';
import type { Resolved } from '../expressions/resolved-options.ts';
import { DataError, describeFileError } from '../formats/data-error.ts';
import { followFile } from './files/follow.ts';
import type { GlobMatch } from './files/followed-files.ts';
import { reportsChanges } from './files/watch-support.ts';
import { collectBytes, tooLarge } from './parsing/collect-bytes.ts';
import type { SourceKind } from './source-kind.ts';

/** Names a path in a message: relative if it is under the working directory, else as given. */
function shortPath(path: string): string {
  const relativePath = relative('.', path);
  return relativePath !== '' && !relativePath.startsWith('..') ? relativePath : path;
}

export async function readFileWithLimit(path: string, maxBytes: number): Promise<Buffer> {
  // Without O_NONBLOCK, opening a pipe that has no writer would block a thread forever.
  const handle = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = await handle.stat();
    if (stats.size > maxBytes) throw tooLarge(maxBytes);
    if (stats.isFile() && stats.size > 0) return await handle.readFile();
    return await collectBytes(handle.createReadStream({ autoClose: false }), maxBytes);
  } finally {
    await handle.close();
  }
}

export const file: SourceKind<Resolved<typeof schema.file> & Partial<GlobMatch>> = {
  // Most changes arrive through the watch. Polling is for /proc and network mounts, which report none.
  every: 2000,
  open({ file: path, encoding, follow: isFollowed, 'from-start': isFromStart, followed }, context) {
    const toFileError = (error: unknown): Error =>
      error instanceof DataError ? error : new DataError(describeFileError(error, shortPath(path)));
    if (isFollowed)
      return followFile({ path, encoding, isFromStart, followed }, context, toFileError);
    context.watch(path);
    let isWatched = false;
    return {
      get isWatched() {
        return isWatched;
      },
      async read() {
        try {
          const advice = 'name its encoding, as in "encoding: shift_jis"';
          const watchSupport = reportsChanges(path);
          const bytes = await readFileWithLimit(path, context.maxBytes);
          isWatched = await watchSupport;
          return { bytes, label: path, encoding, advice };
        } catch (error) {
          throw toFileError(error);
        }
      },
    };
  },
};
