/** Finds what a command left running, without going through all of `/proc`. Linux only. */
import { existsSync, openSync, readSync } from 'node:fs';
import { statOf } from './system/proc.ts';

/** Looking at more processes than this costs more than to assume the worst. */
const MOST_LOOKS = 300;
/** In a longer time, the ids could go all the way round. */
const LONGEST_MS = 1000;

const buffer = Buffer.alloc(128);
/** Kept open, as it is read three times for each run. */
let loadFile: number | undefined;

/** The id that was last given to a process, or NaN. */
function newestPid(): number {
  try {
    loadFile ??= openSync('/proc/loadavg', 'r');
    const load = buffer.toString('latin1', 0, readSync(loadFile, buffer, 0, buffer.length, 0));
    return Number(load.slice(load.lastIndexOf(' ') + 1));
  } catch {
    return NaN;
  }
}

/** An orphan goes to init, or to an ancestor that has asked for them. A hidden one may be either. */
function takesOurOrphans(pid: number): boolean {
  let ancestor: number | undefined = process.ppid;
  while (ancestor && ancestor !== pid) ancestor = statOf(ancestor)?.parent;
  return pid === 1 || ancestor !== 0;
}

/**
 * Call it before the leader of a session starts a command, and its result once that has ended. That
 * is false only if nothing of the command lives on. Ids are given out in order, so only those that
 * were given meanwhile are looked at.
 */
export function watchForLeftovers(leader: number): () => boolean {
  const before = newestPid();
  const startedAt = performance.now();

  function isSuspect(pid: number): boolean {
    // Most have gone, and this finds so without the cost of an exception.
    const stat = existsSync(`/proc/${pid}`) ? statOf(pid) : undefined;
    if (!stat) return false;
    // A daemon is an orphan in a new session, and may still hold the command's output.
    return stat.session === leader || (stat.session > before && takesOurOrphans(stat.parent));
  }

  return () => {
    let newest = newestPid();
    // The command itself took an id, unless they have started over or this `/proc` does not tell.
    if (!(newest > before) || performance.now() - startedAt > LONGEST_MS) return true;
    for (let pid = before + 1; pid <= newest; pid++) {
      if (newest - before > MOST_LOOKS || isSuspect(pid)) return true;
      // One that had gone may have started another first.
      if (pid === newest) newest = newestPid();
      if (!(newest >= pid)) return true;
    }
    return false;
  };
}
