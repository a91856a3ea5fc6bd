/** Each child process leads a session of its own, so that it can be ended with all its descendants. */
import { readdirSync } from 'node:fs';
import { statOf } from '../system/procfs.ts';

/** How long a process has to clean up after SIGTERM. */
export const GRACE_MS = 300;

const leaders = new Set<number>();

function sendSignal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // Already gone.
  }
}

/**
 * Finds the leaders' descendants, including any that left the process group, as `timeout` and
 * `setsid` do. Needs `/proc`, so it finds none except on Linux.
 */
function findDescendants(roots: ReadonlySet<number>): number[] {
  if (process.platform !== 'linux') return [];
  const processes = readdirSync('/proc').flatMap(
    (name) => (/^\d/.test(name) && statOf(name)) || [],
  );
  const found = new Set(roots);
  for (const ancestor of found) {
    for (const { pid, parent, session } of processes) {
      if (parent === ancestor || session === ancestor) found.add(pid);
    }
  }
  return [...found].filter((pid) => !roots.has(pid));
}

function killAll(): void {
  if (leaders.size === 0) return;
  for (const pid of findDescendants(leaders)) sendSignal(pid, 'SIGKILL');
  for (const pid of leaders) sendSignal(-pid, 'SIGKILL');
}

export interface ProcessGroup {
  /** Sends SIGTERM to the group and its descendants, and SIGKILL after `GRACE_MS`. */
  terminate(): void;
  /** Kills whatever is still running. Call it once the leader has exited. */
  killRemaining(): void;
}

export function trackProcessGroup(leader: number): ProcessGroup {
  if (!process.listeners('exit').includes(killAll)) process.on('exit', killAll);
  leaders.add(leader);
  let descendants: number[] = [];
  let timer: NodeJS.Timeout | undefined;
  const signalAll = (name: NodeJS.Signals): void => {
    for (const target of [-leader, ...descendants]) sendSignal(target, name);
  };
  return {
    terminate() {
      if (timer || !leaders.has(leader)) return;
      descendants = findDescendants(new Set([leader]));
      signalAll('SIGTERM');
      timer = setTimeout(signalAll, GRACE_MS, 'SIGKILL');
    },
    killRemaining() {
      clearTimeout(timer);
      if (leaders.delete(leader)) signalAll('SIGKILL');
    },
  };
}
