/** Every process that we start leads a session of its own, and ends together with all that is in it. */
import { readdirSync } from 'node:fs';
import { statOf } from '../system/proc.ts';

/** How long a process has to clean up after SIGTERM. */
export const GRACE_MS = 300;

const leaders = new Set<number>();

function signal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // Already gone.
  }
}

/** Those that left a leader's process group, as `timeout` and `setsid` do. Only Linux shows them. */
function strays(of: ReadonlySet<number>): number[] {
  if (process.platform !== 'linux') return [];
  const processes = readdirSync('/proc').flatMap(
    (name) => (/^\d/.test(name) && statOf(name)) || [],
  );
  const found = new Set(of);
  for (const ancestor of found) {
    for (const { pid, parent, session } of processes) {
      if (parent === ancestor || session === ancestor) found.add(pid);
    }
  }
  return [...found].filter((pid) => !of.has(pid));
}

function killAll(): void {
  if (leaders.size === 0) return;
  for (const pid of strays(leaders)) signal(pid, 'SIGKILL');
  for (const pid of leaders) signal(-pid, 'SIGKILL');
}

export interface Family {
  /** Asks them all to end, and after a moment makes them. */
  terminate(): void;
  /** For when the leader has ended: ends whatever it left behind. */
  bury(): void;
}

export function adopt(leader: number): Family {
  if (!process.listeners('exit').includes(killAll)) process.on('exit', killAll);
  leaders.add(leader);
  let others: number[] = [];
  let timer: NodeJS.Timeout | undefined;
  const send = (name: NodeJS.Signals): void => {
    for (const target of [-leader, ...others]) signal(target, name);
  };
  return {
    terminate() {
      if (timer || !leaders.has(leader)) return;
      others = strays(new Set([leader]));
      send('SIGTERM');
      timer = setTimeout(send, GRACE_MS, 'SIGKILL');
    },
    bury() {
      clearTimeout(timer);
      if (leaders.delete(leader)) send('SIGKILL');
    },
  };
}
