import { readdirSync, readFileSync } from 'node:fs';
import { type ProcessStat, parseStat } from '../../formats/process-stat.ts';
import type { DescriptorCache } from './descriptor-cache.ts';
import type { Process } from './machine.ts';
import { numberAfter, readStart } from './procfs.ts';

/** `/proc` counts time in hundredths of a second, whatever the kernel's own tick. */
const TICK_MS = 10;
/**
 * A process may change its title or its user, so those of a running one are read again after this
 * long.
 */
const IDENTITY_TTL_MS = 5000;

interface CacheEntry {
  readonly text: string;
  readonly stat: ProcessStat;
  readonly identity: Identity;
}

interface Identity {
  readonly user: string;
  readonly command: string;
  readonly time: number;
}

/**
 * Node has no API for the page size, but the kernel gives our own size both in pages and in
 * kilobytes.
 */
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

/** Returns a function that lists the processes, with their CPU use since its last call. */
export function processMeter(
  root: string,
  files: DescriptorCache,
  clock = () => performance.now(),
): () => Process[] {
  let previous = new Map<string, CacheEntry>();
  let previousTime: number | undefined;
  let pageBytes: number | undefined;
  let calls = 0;
  let users: Map<string, string> | undefined;

  const statPath = (pid: string): string => `${root}/proc/${pid}/stat`;

  function identify(pid: string, { name, state }: ProcessStat, time: number): Identity {
    users ??= userNames(root);
    const id = /^Uid:\s+\d+\s+(\d+)/m.exec(readStart(`${root}/proc/${pid}/status`))?.[1] ?? '';
    // Reading the command line of a process in uninterruptible sleep can block too.
    const isStuck = state === 'D';
    const words = isStuck ? '' : readStart(`${root}/proc/${pid}/cmdline`);
    const command = words.replaceAll('\0', ' ').trim() || `[${name}]`;
    return { user: users.get(id) ?? id, command, time: isStuck ? -Infinity : time };
  }

  function updateEntry(pid: string, text: string, time: number): [CacheEntry, ticks: number] {
    const cached = previous.get(pid);
    // Most processes sleep, and then nothing about them has changed.
    if (cached?.text === text) return [cached, 0];
    const stat = parseStat(text);
    const same = cached?.stat.started === stat.started ? cached : undefined;
    const isCurrent = same?.stat.name === stat.name && time - same.identity.time < IDENTITY_TTL_MS;
    const identity = isCurrent ? same.identity : identify(pid, stat, time);
    return [{ text, stat, identity }, stat.ticks - (same?.stat.ticks ?? 0)];
  }

  return () => {
    calls++;
    pageBytes ??= pageSize(root);
    const time = clock();
    const elapsed = time - (previousTime ?? -Infinity);
    const current = new Map<string, CacheEntry>();
    const processes: Process[] = [];
    for (const pid of readdirSync(`${root}/proc`)) {
      if (!/^\d/.test(pid)) continue;
      // Keep files open only after the first sample's two calls, which would otherwise wait while the
      // kernel grows the descriptor table.
      const text =
        calls > 2 && previous.has(pid) ? files.read(statPath(pid)) : readStart(statPath(pid));
      if (text === '') continue;
      const [entry, ticks] = updateEntry(pid, text, time);
      current.set(pid, entry);
      processes.push({
        pid: Number(pid),
        name: entry.stat.name,
        user: entry.identity.user,
        cpu: ticks > 0 ? Math.round((1000 * ticks * TICK_MS) / elapsed) / 10 : 0,
        memory: entry.stat.pages * pageBytes,
        command: entry.identity.command,
      });
    }
    for (const pid of previous.keys()) if (!current.has(pid)) files.release(statPath(pid));
    previous = current;
    previousTime = time;
    return processes;
  };
}
