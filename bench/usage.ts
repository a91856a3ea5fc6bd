import { readdirSync, readFileSync } from 'node:fs';

/** What Linux has charged to a process. */
export interface Usage {
  /** Milliseconds on a core so far, in user and kernel code, over all its living threads. */
  readonly cpu: number;
  /** Resident bytes. */
  readonly memory: number;
}

function numberIn(path: string, pattern: RegExp): number {
  const digits = pattern.exec(readFileSync(path, 'utf8'))?.[1];
  if (digits === undefined) throw new Error(`${path} does not match ${pattern}`);
  return Number(digits);
}

export function usageOf(pid: number): Usage {
  if (process.platform !== 'linux') throw new Error('CPU and memory are measured only on Linux');
  // schedstat counts nanoseconds, where stat counts ticks of 10 ms: several frames each.
  const nanoseconds = readdirSync(`/proc/${pid}/task`)
    .map((thread) => numberIn(`/proc/${pid}/task/${thread}/schedstat`, /^(\d+)/))
    .reduce((sum, time) => sum + time);
  return {
    cpu: nanoseconds / 1e6,
    memory: numberIn(`/proc/${pid}/status`, /^VmRSS:\s*(\d+) kB/m) * 1024,
  };
}
