import { readdirSync, readFileSync } from 'node:fs';
import { parseStat } from '../runtime/formats/process-stat.ts';
import { statOf } from '../runtime/sources/system/procfs.ts';

/** A process's resource usage, as Linux reports it. */
export interface Usage {
  /** CPU milliseconds so far, user and kernel, over all its live threads. */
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

/** Counts the context switches of a process's live threads. Each wake-up causes at least one. */
export function contextSwitchesOf(pid: number): number {
  return readdirSync(`/proc/${pid}/task`)
    .map((thread) => numberIn(`/proc/${pid}/task/${thread}/schedstat`, /(\d+)$/m))
    .reduce((sum, count) => sum + count);
}

/** Milliseconds spent by the children that a process has waited for, in steps of 10. */
function endedChildrenCpu(pid: number): number {
  return parseStat(readFileSync(`/proc/${pid}/stat`, 'latin1')).childTicks * 10;
}

function childrenOf(pid: number): number[] {
  return readdirSync('/proc')
    .filter((name) => /^\d/.test(name) && statOf(name)?.parent === pid)
    .map(Number);
}

/** CPU milliseconds of a process and all its descendants, running or ended. */
export function cpuWithChildren(pid: number): number {
  const own = usageOf(pid).cpu + endedChildrenCpu(pid);
  return childrenOf(pid).reduce((sum, child) => sum + cpuWithChildren(child), own);
}

/** The most resident bytes that a process has had. */
export function peakMemoryOf(pid: number): number {
  return numberIn(`/proc/${pid}/status`, /^VmHWM:\s*(\d+) kB/m) * 1024;
}
