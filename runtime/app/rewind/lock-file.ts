import { spawnSync } from 'node:child_process';
import { closeSync, constants, fstatSync, openSync } from 'node:fs';
import { codeOf } from '../../formats/data-error.ts';

const APPEND = constants.O_RDWR | constants.O_APPEND | constants.O_CREAT;
/** The flag with which macOS and the BSDs lock a file as they open it. Node has no name for it. */
const O_EXLOCK = 0x20;
const HAS_EXLOCK = ['darwin', 'freebsd', 'netbsd', 'openbsd'].includes(process.platform);

/**
 * Node cannot call flock(2), so flock(1) locks a copy of the descriptor. The lock belongs to the
 * open file, and so lasts after that program exits.
 */
function isLockedElsewhere(descriptor: number): boolean {
  const { status, stderr } = spawnSync('flock', ['-n', '0'], {
    stdio: [descriptor, 'ignore', 'pipe'],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? ''}` },
  });
  // A file system that has no locks also fails, but with a message.
  return status === 1 && stderr.length === 0;
}

/**
 * Opens a file for appending under an exclusive lock, or returns undefined if another process has
 * the lock. The kernel holds it, so it covers every name of the file and ends with the process.
 * Where locks are not available, the file is opened without one.
 */
export function openLocked(path: string, mode: number): number | undefined {
  if (HAS_EXLOCK) {
    try {
      return openSync(path, APPEND | O_EXLOCK | constants.O_NONBLOCK, mode);
    } catch (error) {
      return codeOf(error) === 'EAGAIN' ? undefined : openSync(path, APPEND, mode);
    }
  }
  const descriptor = openSync(path, APPEND, mode);
  if (!fstatSync(descriptor).isFile() || !isLockedElsewhere(descriptor)) return descriptor;
  closeSync(descriptor);
  return undefined;
}
