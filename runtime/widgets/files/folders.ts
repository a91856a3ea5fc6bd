import { join } from 'node:path';
import { messageOf } from '../../formats/data-error.ts';
import type { Files } from '../widget.ts';

/** A file or folder, as the `selected` output gives it. */
export interface File {
  readonly path: string;
  readonly name: string;
  readonly folder: boolean;
  readonly link: boolean;
  readonly size: number | null;
  readonly modified: number | null;
}

export interface Folder {
  readonly files: readonly File[];
  readonly error?: string;
  /** The value of `context.refreshes` when the folder was read. */
  readonly refreshes: number;
}

/** Folders by path. */
export type Folders = ReadonlyMap<string, Folder>;

const byName = new Intl.Collator('en', { numeric: true }).compare;

async function readFolder(path: string, files: Files, refreshes: number): Promise<Folder> {
  try {
    const found = (await files.list(path)).map(
      ({ name, isFolder, isLink, size, modified }): File => ({
        path: join(path, name),
        name,
        folder: isFolder,
        link: isLink,
        size: isFolder ? null : (size ?? null),
        modified: modified ?? null,
      }),
    );
    found.sort((a, b) => Number(b.folder) - Number(a.folder) || byName(a.name, b.name));
    return { files: found, refreshes };
  } catch (error) {
    return { files: [], error: messageOf(error), refreshes };
  }
}

/**
 * Reads the folders at `paths`, reusing those in `known` that are up to date. Other known folders
 * are dropped, so they are read afresh when reopened.
 */
export async function readFolders(
  paths: readonly string[],
  known: Folders,
  { files, refreshes }: { readonly files: Files; readonly refreshes: number },
): Promise<Folders> {
  const read = paths.map(async (path) => {
    const last = known.get(path);
    const folder = last?.refreshes === refreshes ? last : await readFolder(path, files, refreshes);
    return [path, folder] as const;
  });
  return new Map(await Promise.all(read));
}
