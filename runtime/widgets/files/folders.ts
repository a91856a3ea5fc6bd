import { join } from 'node:path';
import { messageOf } from '../../formats/data-error.ts';
import type { Files } from '../widget.ts';

/** What `selected` gives. */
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
  /** How many refreshes there had been when it was read. */
  readonly refreshes: number;
}

/** By path. */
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

/** Reads those that are not `known` and current. The rest are forgotten, to be read afresh. */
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
