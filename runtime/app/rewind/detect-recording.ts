import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { RECORDING_FORMAT } from './recording-format.ts';

/**
 * Whether a file starts like a recording. A pipe never counts, since reading it would consume its
 * data.
 */
export function isRecording(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, 'r');
    const head = Buffer.alloc(200);
    readSync(descriptor, head);
    closeSync(descriptor);
    return new RegExp(`^\\s*\\{.*"format": ?"${RECORDING_FORMAT}"`).test(head.toString());
  } catch {
    return false;
  }
}
