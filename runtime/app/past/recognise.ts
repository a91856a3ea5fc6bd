import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { RECORDING_NAME } from './recording.ts';

/** Whether a file opens as a recording does. A pipe is none, and must not be read from to find out. */
export function isRecording(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const descriptor = openSync(path, 'r');
    const head = Buffer.alloc(200);
    readSync(descriptor, head);
    closeSync(descriptor);
    return new RegExp(`^\\s*\\{.*"format": ?"${RECORDING_NAME}"`).test(head.toString());
  } catch {
    return false;
  }
}
