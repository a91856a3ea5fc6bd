// `fs.promises` is loaded on first use, where an import of it would slow every start.
import fs from 'node:fs';
import { join } from 'node:path';
import { DataError, describeFileError } from '../../formats/data-error.ts';
import { TooLargeError } from '../../sources/parsing/collect-bytes.ts';
import type { FileEntry, Files } from '../../widgets/widget.ts';

async function withFileErrors<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    // The usual message names `max-bytes`, which does not apply to a widget's limit.
    if (error instanceof TooLargeError)
      throw new DataError(`the file is over the limit of ${error.limit}`);
    throw error instanceof DataError ? error : new DataError(describeFileError(error, path));
  }
}

/** The file system, as far as a widget may see it. */
export const LOCAL_FILES: Files = {
  decodeImage: async (file) =>
    (await import('../../sources/workers/decode-image.ts')).decodeInWorker(file),
  read: (path, maxBytes) =>
    withFileErrors(path, async () =>
      (await import('../../sources/file.ts')).readFileWithLimit(path, maxBytes),
    ),
  list: (folder) =>
    withFileErrors(folder, async () => {
      const entries = await fs.promises.readdir(folder, { withFileTypes: true });
      const described = entries.map(async (entry): Promise<FileEntry> => {
        const isLink = entry.isSymbolicLink();
        const target = await fs.promises.stat(join(folder, entry.name)).catch(() => undefined);
        return {
          name: entry.name,
          isFolder: target?.isDirectory() ?? false,
          isLink,
          size: target?.size,
          modified: target?.mtimeMs,
        };
      });
      return Promise.all(described);
    }),
};

const refuse = (): Promise<never> => Promise.reject(new DataError('a recording holds no files'));
export const NO_FILES: Files = { ...LOCAL_FILES, read: refuse, list: refuse };
