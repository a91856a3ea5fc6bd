import { homedir } from 'node:os';
import { join } from 'node:path';

/** A path with the home folder in place of a leading `~`. */
export function expandHome(path: string): string {
  return /^~(?:\/|$)/.test(path) ? join(homedir(), path.slice(1)) : path;
}
