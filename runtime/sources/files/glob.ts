/** Lists and watches the files that globs match. As in a shell, a wildcard skips hidden names. */

// `fs.promises` is loaded on first use, where an import of it would slow every start.
/** Lists and watches the files that globs match. As in a shell, a wildcard skips hidden names. */
import fs, { existsSync, type Stats, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { codeOf, DataError, describeFileError } from '../../formats/data-error.ts';

const WILDCARD = /[*?]|\[.+\]|\{.*(?:,|\.\.).*\}|[@+!]\(.*\)|\{[^}]*$/;
const ALTERNATIVES = /\{([^{}]*,[^{}]*)\}/;
/** Folders that are entered only by a glob that names them. */
const SKIPPED_FOLDERS = ['.git', 'node_modules'];
/** chokidar drops a change within 50 ms of another, so a file is checked again after this long. */
const RECHECK_MS = 80;

/** Splits a path at its first wildcard. A name that exists, such as `[id]`, is no wildcard. */
function splitGlob(path: string): { readonly base: string; readonly rest: string } {
  const parts = resolve(path).split(sep);
  const upTo = (end: number): string => parts.slice(0, end).join(sep) || sep;
  const at = parts.findIndex((part, index) => WILDCARD.test(part) && !existsSync(upTo(index + 1)));
  if (at < 0) return { base: resolve(path), rest: '' };
  return { base: upTo(at), rest: parts.slice(at).join('/') };
}

/** Whether a path has a wildcard, and is not the name of a file that exists. */
export function isGlob(path: string): boolean {
  return splitGlob(path).rest !== '';
}

/** The folder before a glob's first wildcard, as an absolute path. */
export function globBase(glob: string): string {
  return splitGlob(glob).base;
}

function expandAlternatives(glob: string): string[] {
  const [whole, choices] = ALTERNATIVES.exec(glob) ?? [];
  if (whole === undefined || choices === undefined) return [glob];
  return choices
    .split(',')
    .flatMap((choice) => expandAlternatives(glob.replace(whole, () => choice)));
}

/** The names that lead from a folder to a path; undefined if the path is outside the folder. */
function namesBelow(folder: string, path: string): string[] | undefined {
  const names = relative(folder, path).split(sep).filter(Boolean);
  return names[0] === '..' ? undefined : names;
}

export interface Matcher {
  readonly base: string;
  matches(path: string): boolean;
  /** Whether a match could be somewhere below a folder. */
  mayContain(folder: string): boolean;
}

export async function compileGlob(glob: string): Promise<Matcher> {
  const { default: picomatch } = await import('picomatch');
  const { base, rest } = splitGlob(glob);
  const skipped = SKIPPED_FOLDERS.filter((name) => !rest.includes(name));
  const compile = (patterns: string[]): ((names: string[]) => boolean) => {
    const isMatch = picomatch(patterns.filter(Boolean), { nonegate: true, posix: true });
    return (names) => !names.some((name) => skipped.includes(name)) && isMatch(names.join('/'));
  };
  const globs = expandAlternatives(rest);
  const folderGlobs = globs.flatMap((one) => {
    const parts = one.split('/');
    const folders = parts.at(-1) === '**' ? parts : parts.slice(0, -1);
    return folders.map((_, index) => folders.slice(0, index + 1).join('/'));
  });
  const [isFile, isFolder] = [compile(globs), compile(folderGlobs)];
  return {
    base,
    matches(path) {
      const names = namesBelow(base, path);
      return names !== undefined && (rest === '' ? names.length === 0 : isFile(names));
    },
    mayContain(folder) {
      if (namesBelow(folder, rest === '' ? dirname(base) : base)) return true;
      const names = namesBelow(base, folder);
      return names !== undefined && isFolder(names);
    },
  };
}

/** The files that match, as sorted absolute paths. A folder that cannot be read has none. */
export async function listMatches(glob: string): Promise<string[]> {
  const { base, matches, mayContain } = await compileGlob(glob);
  async function visit(path: string, ancestors: readonly string[]): Promise<string[]> {
    if (!matches(path) && !mayContain(path)) return [];
    const stats = await fs.promises.stat(path).catch(() => undefined);
    if (!stats?.isDirectory()) return stats && matches(path) ? [path] : [];
    // A symbolic link may lead back to a folder above it.
    const id = `${stats.dev}:${stats.ino}`;
    if (!mayContain(path) || ancestors.includes(id)) return [];
    const names = await fs.promises.readdir(path).catch(() => []);
    const found = names.map((name) => visit(join(path, name), [...ancestors, id]));
    return (await Promise.all(found)).flat();
  }
  return (await visit(base, [])).sort();
}

export type GlobEvent = 'added' | 'changed' | 'removed';

export interface GlobListener {
  /** The path is absolute. Files that exist when the watch starts are not reported. */
  onEvent(event: GlobEvent, path: string): void;
  /** Some changes will be missed. The message is for the user. */
  onError(error: DataError): void;
}

export interface GlobWatch {
  /** Resolves once every later change will be reported, or after `onError`. */
  readonly ready: Promise<void>;
  close(): void;
}

const EVENTS = { add: 'added', change: 'changed', unlink: 'removed' } as const;

const LIMITS: Readonly<Record<string, string>> = {
  ENOSPC:
    'the system is out of inotify watches: narrow the glob, or raise fs.inotify.max_user_watches',
  EMFILE:
    'too many open files: narrow the glob, or raise ulimit -n or fs.inotify.max_user_instances',
};

export function watchError(error: unknown): DataError {
  const limit = LIMITS[codeOf(error) ?? ''];
  return new DataError(
    limit ? `cannot watch files: ${limit}` : describeFileError(error, 'files', 'watch'),
  );
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

function versionOf(stats: Stats | undefined): string | undefined {
  return stats && `${stats.ino}:${stats.size}:${stats.mtimeMs}`;
}

/** The nearest folder above a path that exists. A watch on it sees the path made, or made again. */
function existingParent(path: string): string {
  const parent = dirname(path);
  return parent === path || existsSync(parent) ? parent : existingParent(parent);
}

/** Watches only the folders that could hold a match. A path with no wildcard matches itself. */
export function watchGlobs(globs: readonly string[], listener: GlobListener): GlobWatch {
  const rechecks = new Map<string, NodeJS.Timeout>();
  let isClosed = false;
  let closeWatcher = (): void => {};

  function report(event: GlobEvent, path: string): void {
    clearTimeout(rechecks.get(path));
    const version = versionOf(statOf(path));
    const recheck = (): void => {
      rechecks.delete(path);
      const latest = versionOf(statOf(path));
      if (version && latest && latest !== version) report('changed', path);
    };
    rechecks.set(path, setTimeout(recheck, RECHECK_MS));
    listener.onEvent(event, path);
  }

  async function start(): Promise<void> {
    const { watch } = await import('chokidar');
    const matchers = await Promise.all(globs.map(compileGlob));
    if (isClosed) return;
    const matches = (path: string): boolean => matchers.some((one) => one.matches(path));
    const mayContain = (path: string): boolean => matchers.some((one) => one.mayContain(path));
    const watcher = watch([...new Set(matchers.map(({ base }) => existingParent(base)))], {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored(path, stats) {
        if (!stats || stats.isSymbolicLink()) return !matches(path) && !mayContain(path);
        return stats.isDirectory() ? !mayContain(path) : !matches(path);
      },
    });
    for (const name of ['add', 'change', 'unlink'] as const) {
      watcher.on(name, (path) => {
        if (!isClosed && matches(path)) report(EVENTS[name], path);
      });
    }
    await new Promise<void>((done) => {
      closeWatcher = () => {
        void watcher.close();
        done();
      };
      watcher.on('ready', done).on('error', (error) => {
        // A link that leads back to a folder above it hides no file.
        if (codeOf(error) === 'ELOOP') return;
        listener.onError(watchError(error));
        done();
      });
    });
  }

  return {
    ready: start().catch((error: unknown) => listener.onError(watchError(error))),
    close() {
      isClosed = true;
      closeWatcher();
      for (const timer of rechecks.values()) clearTimeout(timer);
    },
  };
}
