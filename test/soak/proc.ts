/** Reads a process's resources from Linux's `/proc`. */
import { readdirSync, readFileSync } from 'node:fs';

/** Returns '' for a process or descriptor that has gone since it was listed. */
function read(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'latin1');
  } catch {
    return '';
  }
}

export const descriptorsOf = (pid: number) => readdirSync(`/proc/${pid}/fd`);

export const watchesOf = (pid: number) =>
  descriptorsOf(pid).flatMap((fd) => read(`${pid}/fdinfo/${fd}`).match(/^inotify /gm) ?? []);

/** The most memory that the process has had resident, in bytes. */
export const peakOf = (pid: number) =>
  1024 * Number(/VmHWM:\s*(\d+)/.exec(read(`${pid}/status`))?.[1]);

/** The process's children, zombies included, and every process with `mark` in its environment. */
export function descendantsOf(pid: number, mark: string): number[] {
  const isDescendant = (other: number) =>
    read(`${other}/status`).includes(`PPid:\t${pid}\n`) || read(`${other}/environ`).includes(mark);
  return readdirSync('/proc')
    .map(Number)
    .filter((other) => other > 0 && other !== pid && isDescendant(other));
}
