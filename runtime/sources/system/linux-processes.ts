import { readdirSync, readFileSync } from 'node:fs';
import { type ProcessStat, parseStat } from '../../formats/process-stat.ts';
import type { Process } from './machine.ts';
import type { OpenFiles } from './open-files.ts';
import { numberAfter, readStart } from './proc.ts';

/** `/proc` counts time in hundredths of a second, whatever the kernel's own tick. */
const TICK_MS = 10;
/** A process may change its title or its user, so a running one is asked again after this long. */
const IDENTITY_MS = 5000;

interface Seen {
  readonly text: string;
  readonly stat: ProcessStat;
  readonly identity: Identity;
}

interface Identity {
  readonly user: string;
  readonly command: string;
  readonly time: number;
}

/** Node does not tell it, but the kernel gives our own size both in pages and in kilobytes. */
function pageSize(root: string): number {
  const pages = Number.parseInt(readStart(`${root}/proc/self/statm`), 10);
  const kilobytes = numberAfter(readStart(`${root}/proc/self/status`), 'VmSize') ?? 0;
  return 2 ** Math.round(Math.log2((kilobytes * 1024) / pages)) || 4096;
}

function userNames(root: string): Map<string, string> {
  try {
    const entries = readFileSync(`${root}/etc/passwd`, 'utf8').matchAll(
      /^([^:\n]+):[^:\n]*:(\d+)/gm,
    );
    return new Map(Array.from(entries, ([, name = '', id = '']) => [id, name] as const).reverse());
  } catch {
    return new Map();
  }
}

/** Gives the processes, with their use of the processor since it was last called. */
export function processMeter(
  root: string,
  files: OpenFiles,
  clock = () => performance.now(),
): () => Process[] {
  let before = new Map<string, Seen>();
  let timeBefore: number | undefined;
  let pageBytes: number | undefined;
  let calls = 0;
  let users: Map<string, string> | undefined;

  const statPath = (pid: string): string => `${root}/proc/${pid}/stat`;

  function identify(pid: string, { name, state }: ProcessStat, time: number): Identity {
    users ??= userNames(root);
    const id = /^Uid:\s+\d+\s+(\d+)/m.exec(readStart(`${root}/proc/${pid}/status`))?.[1] ?? '';
    // The command line of a process that is stuck on a disk can take as long to read.
    const isStuck = state === 'D';
    const words = isStuck ? '' : readStart(`${root}/proc/${pid}/cmdline`);
    const command = words.replaceAll('\0', ' ').trim() || `[${name}]`;
    return { user: users.get(id) ?? id, command, time: isStuck ? -Infinity : time };
  }

  function look(pid: string, text: string, time: number): [Seen, ticks: number] {
    const known = before.get(pid);
    // Most processes sleep, and then nothing about them has changed.
    if (known?.text === text) return [known, 0];
    const stat = parseStat(text);
    const same = known?.stat.started === stat.started ? known : undefined;
    const isCurrent = same?.stat.name === stat.name && time - same.identity.time < IDENTITY_MS;
    const identity = isCurrent ? same.identity : identify(pid, stat, time);
    return [{ text, stat, identity }, stat.ticks - (same?.stat.ticks ?? 0)];
  }

  return () => {
    calls++;
    pageBytes ??= pageSize(root);
    const time = clock();
    const elapsed = time - (timeBefore ?? -Infinity);
    const seen = new Map<string, Seen>();
    const processes: Process[] = [];
    for (const pid of readdirSync(`${root}/proc`)) {
      if (!/^\d/.test(pid)) continue;
      // The first sample takes two calls, and would wait while the kernel makes room for descriptors.
      const text =
        calls > 2 && before.has(pid) ? files.read(statPath(pid)) : readStart(statPath(pid));
      if (text === '') continue;
      const [entry, ticks] = look(pid, text, time);
      seen.set(pid, entry);
      processes.push({
        pid: Number(pid),
        name: entry.stat.name,
        user: entry.identity.user,
        cpu: ticks > 0 ? Math.round((1000 * ticks * TICK_MS) / elapsed) / 10 : 0,
        memory: entry.stat.pages * pageBytes,
        command: entry.identity.command,
      });
    }
    for (const pid of before.keys()) if (!seen.has(pid)) files.release(statPath(pid));
    before = seen;
    timeBefore = time;
    return processes;
  };
}
