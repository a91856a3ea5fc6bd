import { closeSync, openSync } from 'node:fs';
import { readDescriptor, readStart } from './procfs.ts';

/** Well within the usual limit on open files. */
const MAX_OPEN_FILES = 500;

export interface DescriptorCache {
  /** Like `readStart`. */
  read(path: string): string;
  release(path: string): void;
  close(): void;
}

/** Keeps often-read files of `/proc` open, as opening one costs as much as reading it. */
export function createDescriptorCache(): DescriptorCache {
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
        if (descriptors.size >= MAX_OPEN_FILES) return readStart(path);
        descriptor = openSync(path, 'r');
        descriptors.set(path, descriptor);
      }
      return readDescriptor(descriptor);
    } catch {
      // The file's process has exited, and another may have its id by now.
      release(path);
      return readStart(path);
    }
  }

  return { read, release, close: () => [...descriptors.keys()].forEach(release) };
}
