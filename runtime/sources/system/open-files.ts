import { closeSync, openSync } from 'node:fs';
import { readOpen, readStart } from './proc.ts';

/** Well within what a process may have open. */
const MOST_OPEN = 500;

export interface OpenFiles {
  /** Like `readStart`. */
  read(path: string): string;
  release(path: string): void;
  close(): void;
}

/** For files of `/proc` that are read time after time: to open one costs as much as to read it. */
export function openFiles(): OpenFiles {
  const descriptors = new Map<string, number>();

  function release(path: string): void {
    const descriptor = descriptors.get(path);
    if (descriptor !== undefined) closeSync(descriptor);
    descriptors.delete(path);
  }

  function read(path: string): string {
    try {
      let descriptor = descriptors.get(path);
      if (descriptor === undefined) {
        if (descriptors.size >= MOST_OPEN) return readStart(path);
        descriptor = openSync(path, 'r');
        descriptors.set(path, descriptor);
      }
      return readOpen(descriptor);
    } catch {
      // Its process has gone, and another may have the id by now.
      release(path);
      return readStart(path);
    }
  }

  return { read, release, close: () => [...descriptors.keys()].forEach(release) };
}
