/** Fast reads of the small files in Linux's `/proc`. */
import { closeSync, openSync, readSync } from 'node:fs';
import { type ProcessStat, parseStat } from '../../formats/process-stat.ts';

const buffer = Buffer.alloc(4096);

export function readDescriptor(descriptor: number): string {
  return buffer.toString('utf8', 0, readSync(descriptor, buffer, 0, buffer.length, 0));
}

/**
 * Reads the first 4 KB of a file; empty if it is missing or unreadable. This is called for every
 * process, and takes a fraction of the time of `readFileSync`.
 */
export function readStart(path: string): string {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    return readDescriptor(descriptor);
  } catch {
    return '';
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The first number on the line that begins `name:`, as in `meminfo` and `status`. */
export function numberAfter(text: string, name: string): number | undefined {
  const at = `\n${text}`.indexOf(`\n${name}:`);
  return at < 0 ? undefined : Number.parseInt(text.slice(at + name.length + 1, at + 64), 10);
}

/** Undefined if the process has gone. */
export function statOf(pid: number | string): ProcessStat | undefined {
  const text = readStart(`/proc/${pid}/stat`);
  return text === '' ? undefined : parseStat(text);
}
