/** Low-level access to the tty device: descriptors, non-blocking I/O and job control. */
import { closeSync, constants, openSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { isatty } from 'node:tty';
import { codeOf } from '../formats/data-error.ts';
import { type ProcessStat, parseStat } from '../formats/process-stat.ts';

/**
 * Opens a new, non-blocking descriptor for the terminal. Inherited descriptors share their flags
 * with the user's shell, which would be left non-blocking if we changed them and were killed.
 */
export function openDevice(standard: 0 | 1): number | undefined {
  const access = standard === 0 ? constants.O_RDONLY : constants.O_WRONLY;
  // The `/proc` path exists only on Linux, and cannot be opened after `su`.
  const paths = isatty(standard) ? [`/proc/self/fd/${standard}`, '/dev/tty'] : ['/dev/tty'];
  for (const path of paths) {
    try {
      return openSync(path, access | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // Try the next path.
    }
  }
  return undefined;
}

/** Node aborts at exit if a standard descriptor's terminal has hung up, unless it was replaced. */
export function replaceIfHungUp(standard: number): void {
  if (isatty(standard)) return;
  closeSync(standard);
  // `open` takes the lowest free descriptor, which is the one just closed.
  openSync(devNull, 'r+');
}

/** Returns our process group, its session and the terminal's foreground group. Linux only. */
function readOwnStat(): Partial<ProcessStat> {
  try {
    return parseStat(readFileSync('/proc/self/stat', 'latin1'));
  } catch {
    return {};
  }
}

export function isInBackground(): boolean {
  const { group, foreground } = readOwnStat();
  return foreground !== -1 && group !== foreground;
}

/**
 * Whether a shell with job control could resume us. Such a shell gives each job its own process
 * group; under sshd's `ForceCommand` there is no shell.
 */
export function canBeResumed(): boolean {
  const { group, session } = readOwnStat();
  return process.platform !== 'win32' && (group === undefined || group !== session);
}

/**
 * Runs a read or write, and returns its byte count: 0 if it would block, undefined if the tty is
 * gone.
 */
export function tryTransfer(transfer: () => number): number | undefined {
  try {
    return transfer();
  } catch (error) {
    const code = codeOf(error);
    return code === 'EAGAIN' || code === 'EINTR' ? 0 : undefined;
  }
}

/** Blocks the thread, for use during exit, when the event loop no longer runs. */
export function sleepSync(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
