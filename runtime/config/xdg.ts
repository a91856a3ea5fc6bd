import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

const UNDER_HOME = { CONFIG: '.config', STATE: '.local/state', CACHE: '.cache' };

/**
 * One of the user's XDG base folders. As the specification requires, a relative path is ignored.
 */
export function xdgHome(kind: keyof typeof UNDER_HOME): string {
  const named = process.env[`XDG_${kind}_HOME`] ?? '';
  return isAbsolute(named) ? named : join(homedir(), UNDER_HOME[kind]);
}
