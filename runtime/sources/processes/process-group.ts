/** Each child process leads a session of its own, so that it can be ended with all its descendants. */
import { readdirSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { codeOf } from '../../formats/data-error.ts';
import type { ProcessStat } from '../../formats/process-stat.ts';
import { statOf } from '../system/procfs.ts';

/** How long a process has to clean up after SIGTERM, by default. */
export const GRACE_MS = 300;
/** How long a process may take to go after SIGKILL, as when it is stuck on a disk. */
const KILL_TIMEOUT_MS = 1000;
const POLL_MS = 20;

/** For a process whose children too are given time to end, and are waited for. */
export interface GracefulStop {
  /** What to call the process in a message. */
  readonly name: string;
  /** The milliseconds from SIGTERM to SIGKILL; 0 for no limit. */
  readonly timeout: number;
}

/** Each running leader, with the descendants that were found outside its group on terminating it. */
const leaders = new Map<number, readonly number[]>();
const stopping = new Map<number, GracefulStop>();

function sendSignal(target: number, name: NodeJS.Signals): void {
  try {
    process.kill(target, name);
  } catch {
    // Already gone.
  }
}

/**
 * Finds the leaders and their descendants, including any that left the process group, as `timeout`
 * and `setsid` do. Needs `/proc`, so it finds none except on Linux.
 */
function findFamily(roots: Iterable<number>): ProcessStat[] {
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
  return processes.filter(({ pid }) => found.has(pid));
}

function killAll(): void {
  if (leaders.size === 0) return;
  for (const { pid } of findFamily([...leaders].flat(2))) sendSignal(pid, 'SIGKILL');
  for (const pid of leaders.keys()) sendSignal(-pid, 'SIGKILL');
}

function hasMembers(group: number): boolean {
  try {
    return process.kill(-group, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** A zombie holds no port or file, and in a container nothing may ever reap it. */
function isAlive(stat: ProcessStat | undefined): boolean {
  return stat !== undefined && stat.state !== 'Z';
}

async function waitUntilGone(leader: number, deadline: number, ignored?: number): Promise<void> {
  let alive: ProcessStat[] = [];
  while (performance.now() < deadline) {
    // All of `/proc` is read only when the processes that are known have gone.
    if (!alive.some(({ pid }) => isAlive(statOf(pid))))
      alive = findFamily([leader, ...(leaders.get(leader) ?? [])]).filter(
        (stat) => isAlive(stat) && stat.pid !== ignored,
      );
    if (process.platform === 'linux' ? alive.length === 0 : !hasMembers(leader)) return;
    await delay(POLL_MS);
  }
}

/** The processes that have been sent SIGTERM, and are being given time to end. */
export function stoppingProcesses(): GracefulStop[] {
  return [...stopping.values()];
}

export interface ProcessGroup {
  /** Sends SIGTERM to the group and its descendants, and SIGKILL once their time is up. */
  terminate(): void;
  /** Ends whatever is still running. Call it once the leader has exited, or to end one that outlasts the rest. */
  endRemaining(): Promise<void>;
}

/** With `outlastsOthers`, the leader does not end on SIGTERM, and is killed once the rest have gone. */
export function trackProcessGroup(
  leader: number,
  graceful?: GracefulStop,
  outlastsOthers = false,
): ProcessGroup {
  if (!process.listeners('exit').includes(killAll)) process.on('exit', killAll);
  leaders.set(leader, []);
  const timeout = graceful?.timeout ?? GRACE_MS;
  let deadline: number | undefined;
  let timer: NodeJS.Timeout | undefined;
  function killKnown(): void {
    for (const target of [-leader, ...(leaders.get(leader) ?? [])]) sendSignal(target, 'SIGKILL');
  }
  /** Whatever has ignored SIGTERM may since have left the group, or started others. */
  function killFamily(): void {
    for (const { pid } of findFamily([leader, ...(leaders.get(leader) ?? [])]))
      sendSignal(pid, 'SIGKILL');
    killKnown();
  }
  function terminate(): void {
    if (deadline !== undefined || !leaders.has(leader)) return;
    const family = findFamily([leader]).map(({ pid }) => pid);
    sendSignal(-leader, 'SIGTERM');
    // The groups are read again, as a process may have left this one while `/proc` was searched.
    // Members get no second SIGTERM, which many servers take as an order to skip their clean-up.
    const outsiders = family.filter((pid) => (statOf(pid)?.group ?? leader) !== leader);
    leaders.set(leader, outsiders);
    for (const pid of outsiders) sendSignal(pid, 'SIGTERM');
    deadline = performance.now() + (timeout || Infinity);
    if (timeout > 0) timer = setTimeout(killFamily, Math.min(timeout, 2 ** 31 - 1));
    if (graceful) stopping.set(leader, graceful);
  }
  return {
    terminate,
    async endRemaining() {
      if (!leaders.has(leader)) return;
      // A shell dies of SIGTERM at once, while the server that it started is still cleaning up.
      if (graceful) {
        terminate();
        await waitUntilGone(
          leader,
          (deadline ?? 0) + KILL_TIMEOUT_MS,
          outlastsOthers ? leader : undefined,
        );
      }
      clearTimeout(timer);
      killKnown();
      leaders.delete(leader);
      stopping.delete(leader);
    },
  };
}
