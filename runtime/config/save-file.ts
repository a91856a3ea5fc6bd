/** The one way in which a user's file is saved. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  ftruncateSync,
  lstatSync,
  openSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { codeOf, DataError } from '../formats/data-error.ts';

export interface SaveOptions {
  /** Fails with `EEXIST` if the name is taken. */
  readonly isExclusive?: boolean;
  /** The mode of a file that does not exist yet, before the umask. */
  readonly mode?: number;
}

/**
 * The errors of a file that can be written but not replaced: its folder is read-only, its owner is
 * someone else, or it is a mount point, as a container's config often is.
 */
const CANNOT_REPLACE = new Set(['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EINVAL', 'ENOTSUP']);

/** Throws if a file exists and is read-only. The system's own check would let root through. */
export function checkWritable(name: string): void {
  const stats = statSync(name, { throwIfNoEntry: false });
  if (!stats) return;
  if ((stats.mode & 0o222) === 0) throw new DataError('it is read-only');
  accessSync(name, constants.W_OK);
}

/** Follows symbolic links to their end, even if no file is there yet. */
function linkTarget(name: string): string {
  if (!lstatSync(name, { throwIfNoEntry: false })?.isSymbolicLink()) return name;
  const target = readlinkSync(name);
  // `join` would drop a `..` that follows a linked folder.
  return linkTarget(isAbsolute(target) ? target : `${dirname(name)}/${target}`);
}

/** Creates a file, with the owner and mode of `like` if given. A failure leaves no file. */
function create(path: string, bytes: Uint8Array, mode: number, like?: Stats): void {
  const descriptor = openSync(path, 'wx', mode);
  try {
    writeFileSync(descriptor, bytes);
    if (like) {
      fchownSync(descriptor, like.uid, like.gid);
      fchmodSync(descriptor, like.mode);
    }
    fsyncSync(descriptor);
  } catch (error) {
    rmSync(path, { force: true });
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

/** Renames a complete copy over the file. Returns false if `old` has to be overwritten instead. */
function replace(path: string, bytes: Uint8Array, mode: number, old?: Stats): boolean {
  const unique = Math.random().toString(36).slice(2);
  const temporary = join(realpathSync.native(dirname(path)), `.tui-${unique}.tmp`);
  try {
    // A file with hard links is copied too, to show that there is room: on a copy-on-write file
    // system, overwriting takes space.
    create(temporary, bytes, old ? 0o600 : mode, old);
    try {
      if (old && old.nlink !== 1) return false;
      renameSync(temporary, path);
      return true;
    } finally {
      rmSync(temporary, { force: true });
    }
  } catch (error) {
    if (old && CANNOT_REPLACE.has(codeOf(error) ?? '')) return false;
    throw error;
  }
}

/** Writes into the file itself, and puts its old content back if that fails. */
function overwrite(path: string, bytes: Uint8Array): void {
  const old = readFileSync(path);
  const descriptor = openSync(path, 'r+');
  let overwritten = 0;
  try {
    // Grow the file first, so that a full disk shows before any old byte is touched.
    for (let at = old.length; at < bytes.length; )
      at += writeSync(descriptor, bytes, at, bytes.length - at, at);
    fsyncSync(descriptor);
    const shared = Math.min(old.length, bytes.length);
    while (overwritten < shared)
      overwritten += writeSync(descriptor, bytes, overwritten, shared - overwritten, overwritten);
    fsyncSync(descriptor);
    ftruncateSync(descriptor, bytes.length);
  } catch (error) {
    ftruncateSync(descriptor, old.length);
    writeSync(descriptor, old, 0, overwritten, 0);
    throw error;
  } finally {
    closeSync(descriptor);
  }
}

/**
 * Saves a file, keeping its owner, mode and links. A read-only file is refused, and a failure
 * leaves the old content whole. The save is atomic wherever a rename can keep all of that.
 */
export function saveFile(
  name: string,
  content: string | Uint8Array,
  { isExclusive = false, mode = 0o666 }: SaveOptions = {},
): void {
  const bytes = typeof content === 'string' ? Buffer.from(content) : content;
  if (isExclusive) {
    create(name, bytes, mode);
    return;
  }
  checkWritable(name);
  const old = statSync(name, { throwIfNoEntry: false });
  // A device or a pipe, such as /dev/stdout, has no content to protect.
  if (old && !old.isFile()) writeFileSync(name, bytes);
  else if (!replace(linkTarget(name), bytes, mode, old)) overwrite(name, bytes);
}
