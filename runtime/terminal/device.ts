import { closeSync, constants, openSync, readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { isatty } from 'node:tty';
import { codeOf } from '../formats/data-error.ts';
import { type ProcessStat, parseStat } from '../formats/process-stat.ts';

/**
 * Opens the terminal afresh, never to block. The descriptors that we inherit share their flags with
 * the user's shell, which would be left with non-blocking ones if we changed them and were killed.
 */
export function openDevice(standard: 0 | 1): number | undefined {
  const access = standard === 0 ? constants.O_RDONLY : constants.O_WRONLY;
  // The first is Linux's alone, and is refused after `su`.
  const paths = isatty(standard) ? [`/proc/self/fd/${standard}`, '/dev/tty'] : ['/dev/tty'];
  for (const path of paths) {
    try {
      return openSync(path, access | constants.O_NONBLOCK | constants.O_NOCTTY);
    } catch {
      // The next path may do.
    }
  }
  return undefined;
}

/** Node aborts at exit if a standard descriptor's terminal has hung up, unless it was replaced. */
export function replaceIfHungUp(standard: number): void {
  if (isatty(standard)) return;
  closeSync(standard);
  // This takes the lowest free number, which is the one just closed.
  openSync(devNull, 'r+');
}

/** Our process group, its session, and the group that has the terminal. Only Linux tells. */
function jobs(): Partial<ProcessStat> {
  try {
    return parseStat(readFileSync('/proc/self/stat', 'latin1'));
  } catch {
    return {};
  }
}

export function isInBackground(): boolean {
  const { group, foreground } = jobs();
  return foreground !== -1 && group !== foreground;
}

/** A shell with job control gives each job its own group. Under sshd's `ForceCommand` there is none. */
export function canBeResumed(): boolean {
  const { group, session } = jobs();
  return process.platform !== 'win32' && (group === undefined || group !== session);
}

/** Bytes moved by a read or write: 0 if it would have had to wait, undefined if the tty is gone. */
export function attempt(transfer: () => number): number | undefined {
  try {
    return transfer();
  } catch (error) {
    const code = codeOf(error);
    return code === 'EAGAIN' || code === 'EINTR' ? 0 : undefined;
  }
}

/** Waits without the event loop, which no longer turns while the process exits. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
