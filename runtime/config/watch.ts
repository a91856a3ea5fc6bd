/** Watches a file for changes, through renames, symbolic links and deleted folders. */
import {
  existsSync,
  type FSWatcher,
  lstatSync,
  readlinkSync,
  statSync,
  unwatchFile,
  watch,
  watchFile,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, sep } from 'node:path';
import { codeOf } from '../formats/data-error.ts';

const MAX_LINKS = 40;
/**
 * Linux drops events once 16,384 are queued, as they may be while the process is suspended, and
 * Node does not report it. So after each run of this many events, every file is assumed to have
 * changed.
 */
const MAX_TRUSTED_EVENTS = 8192;
/**
 * Every write to a watched file wakes the process. So a file that gives this many events within a
 * second is polled instead, until it stops changing.
 */
const BUSY_EVENTS = 100;
const BUSY_POLL_MS = 250;

const listeners = new Set<(event: string) => void>();
let events = 0;

function countEvent(): void {
  if (++events % MAX_TRUSTED_EVENTS === 0)
    for (const handleEvent of listeners) handleEvent('rename');
}

/**
 * The directory entries that a path resolves through: each symbolic link on the way, and the file
 * itself or the first missing part of its path.
 */
function entriesOnPath(path: string): string[] {
  const entries: string[] = [];
  let folder = parse(path).root;
  let parts = path.split(sep).filter(Boolean);
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    const entry = join(folder, part);
    try {
      if (!lstatSync(entry).isSymbolicLink()) folder = entry;
      else {
        const target = readlinkSync(entry);
        if (entries.push(entry) > MAX_LINKS) return entries;
        if (isAbsolute(target)) folder = parse(target).root;
        parts = [...target.split(sep).filter(Boolean), ...parts];
      }
    } catch {
      return [...entries, entry];
    }
  }
  return [...entries, folder];
}

/**
 * The ancestors of an entry's folder, since moving any of them moves the entry. Top-level folders
 * such as `/tmp` are skipped: they are busy and do not move. Linux only, as data files are polled
 * elsewhere.
 */
function ancestorFolders(entry: string): string[] {
  const folder = dirname(dirname(entry));
  if (process.platform !== 'linux' || dirname(folder) === sep) return [];
  return [folder, ...ancestorFolders(dirname(entry))];
}

/** Differs after a file is written to, replaced or removed. */
function versionOf(path: string): string | undefined {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return undefined;
  }
}

/**
 * Calls `onChange` whenever the file at an absolute path may have changed, and returns a function
 * that stops watching. Folders are watched, because a save by rename replaces the file. chokidar is
 * not used: it drops the second of two quick writes, and loses a file whose folder is deleted and
 * recreated.
 */
export function watchPath(path: string, onChange: () => void, watchesAncestors = true): () => void {
  let watchers: FSWatcher[] = [];
  let hasExisted = false;
  let recent = { since: -Infinity, events: 0 };
  let busyPoll: NodeJS.Timeout | undefined;

  function handleEvent(event: string): void {
    if (event === 'rename') resetWatchers();
    else if (isBusy()) pollWhileBusy();
    onChange();
  }

  function isBusy(): boolean {
    const now = performance.now();
    if (now - recent.since > 1000) recent = { since: now, events: 0 };
    return ++recent.events === BUSY_EVENTS;
  }

  function pollWhileBusy(): void {
    for (const watcher of watchers.splice(0)) watcher.close();
    let version = versionOf(path);
    busyPoll = setInterval(() => {
      const before = version;
      version = versionOf(path);
      if (version === before) resetWatchers();
      onChange();
    }, BUSY_POLL_MS);
  }

  function tryWatch(
    target: string,
    isRelevant: (name: string) => boolean,
    pollsOnFailure = true,
  ): FSWatcher[] {
    try {
      const watcher = watch(target, (event, name) => {
        countEvent();
        if (name === null || isRelevant(name)) handleEvent(event);
      });
      return [watcher.on('error', () => handleEvent('rename'))];
    } catch (error) {
      // Out of watches, or a folder that cannot be listed: polling is slower, but works.
      if (pollsOnFailure && codeOf(error) !== 'ENOENT') {
        unwatchFile(path, onChange);
        watchFile(path, { interval: 500 }, onChange);
      }
      return [];
    }
  }

  function resetWatchers(): void {
    clearInterval(busyPoll);
    recent = { since: -Infinity, events: 0 };
    const entries = entriesOnPath(path);
    const old = watchers;
    const exists = existsSync(path);
    hasExisted ||= exists;
    watchers = entries.flatMap((entry) => {
      const folder = dirname(entry);
      // A folder reports its own removal under its own name, unless it is some process's working
      // directory.
      const names = [basename(entry), basename(folder)];
      const isDeleted = hasExisted && !exists;
      return [
        ...(isDeleted ? tryWatch(dirname(folder), (name) => name === basename(folder), false) : []),
        ...tryWatch(folder, (name) => names.includes(name)),
      ];
    });
    for (const folder of new Set(watchesAncestors ? entries.flatMap(ancestorFolders) : []))
      watchers.push(...tryWatch(folder, (name) => name === basename(folder), false));
    // A bind-mounted file, as in a container, changes with no event on its folder.
    watchers.push(...tryWatch(path, () => true));
    for (const watcher of old) watcher.close();
    if (entriesOnPath(path).join() !== entries.join()) resetWatchers();
  }

  resetWatchers();
  listeners.add(handleEvent);
  return () => {
    listeners.delete(handleEvent);
    clearInterval(busyPoll);
    for (const watcher of watchers) watcher.close();
    unwatchFile(path, onChange);
  };
}
