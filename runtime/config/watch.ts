import {
  existsSync,
  type FSWatcher,
  lstatSync,
  readlinkSync,
  unwatchFile,
  watch,
  watchFile,
} from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, sep } from 'node:path';
import { codeOf } from '../formats/data-error.ts';

const MOST_LINKS = 40;
/**
 * Linux drops events without a word from Node once 16,384 wait, as they may while we are suspended.
 * Reading those passes this count, and then every file is taken to have changed.
 */
const EVENTS_TRUSTED = 8192;

const listeners = new Set<(event: string) => void>();
let events = 0;

function countEvent(): void {
  if (++events % EVENTS_TRUSTED === 0) for (const notice of listeners) notice('rename');
}

/**
 * The directory entries that decide what a path holds: each symbolic link on the way, and the file
 * itself or the first part of its path that is missing.
 */
function entriesBehind(path: string): string[] {
  const entries: string[] = [];
  let folder = parse(path).root;
  let parts = path.split(sep).filter(Boolean);
  for (let part = parts.shift(); part !== undefined; part = parts.shift()) {
    const entry = join(folder, part);
    try {
      if (!lstatSync(entry).isSymbolicLink()) folder = entry;
      else {
        const target = readlinkSync(entry);
        if (entries.push(entry) > MOST_LINKS) return entries;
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
 * The folders above an entry's own, any of which could be moved away with it. Those at the top, such
 * as `/tmp`, are busy and stay where they are. Elsewhere than on Linux, data files are polled anyway.
 */
function foldersAbove(entry: string): string[] {
  const folder = dirname(dirname(entry));
  if (process.platform !== 'linux' || dirname(folder) === sep) return [];
  return [folder, ...foldersAbove(dirname(entry))];
}

/**
 * Calls `onChange` whenever the file at an absolute path may have changed. It watches folders, since
 * a save by rename replaces the file. chokidar is not used: it drops the second of two quick writes,
 * and loses a file whose folder is deleted and made again.
 */
export function watchPath(path: string, onChange: () => void, looksAbove = true): () => void {
  let watchers: FSWatcher[] = [];
  let hasExisted = false;

  function notice(event: string): void {
    if (event === 'rename') arm();
    onChange();
  }

  function observe(
    target: string,
    isRelevant: (name: string) => boolean,
    isVital = true,
  ): FSWatcher[] {
    try {
      const watcher = watch(target, (event, name) => {
        countEvent();
        if (name === null || isRelevant(name)) notice(event);
      });
      return [watcher.on('error', () => notice('rename'))];
    } catch (error) {
      // Out of watches, or a folder that cannot be listed: polling is slower, but works.
      if (isVital && codeOf(error) !== 'ENOENT') {
        unwatchFile(path, onChange);
        watchFile(path, { interval: 500 }, onChange);
      }
      return [];
    }
  }

  function arm(): void {
    const entries = entriesBehind(path);
    const old = watchers;
    const exists = existsSync(path);
    hasExisted ||= exists;
    watchers = entries.flatMap((entry) => {
      const folder = dirname(entry);
      // A folder reports its own removal under its own name, but not while some process stands in it.
      const names = [basename(entry), basename(folder)];
      const mayGo = hasExisted && !exists;
      return [
        ...(mayGo ? observe(dirname(folder), (name) => name === basename(folder), false) : []),
        ...observe(folder, (name) => names.includes(name)),
      ];
    });
    for (const folder of new Set(looksAbove ? entries.flatMap(foldersAbove) : []))
      watchers.push(...observe(folder, (name) => name === basename(folder), false));
    // A file mounted on its own, as in a container, changes without its folder knowing.
    watchers.push(...observe(path, () => true));
    for (const watcher of old) watcher.close();
    if (entriesBehind(path).join() !== entries.join()) arm();
  }

  arm();
  listeners.add(notice);
  return () => {
    listeners.delete(notice);
    for (const watcher of watchers) watcher.close();
    unwatchFile(path, onChange);
  };
}
