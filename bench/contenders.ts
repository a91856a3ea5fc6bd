import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Feed } from './feed.ts';
import { scratchFolder } from './scratch.ts';

export interface Contender {
  readonly name: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Makes ready all that it needs, and gives the arguments for Node. This is never timed. */
  prepare(feed: Feed): string[];
}

const here = (...path: string[]): string => join(import.meta.dirname, ...path);

/** The path of a program in peers/, whose packages are installed if they are missing or old. */
export function peerProgram(file: string): string {
  const changedAt = (path: string): number =>
    statSync(here('peers', path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.error('Installing the peers in bench/peers');
    const args = ['ci', '--ignore-scripts', '--prefix', here('peers')];
    const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error('"npm ci" failed in bench/peers');
  }
  return here('peers', file);
}

/** Node's arguments for running a dashboard on the built CLI. */
export const runOf = (...args: string[]): string[] => [
  here('..', 'dist', 'tui.cjs'),
  'run',
  ...args,
];

export const tui: Contender = {
  name: 'tui',
  env: { XDG_CACHE_HOME: here('..', 'node_modules', '.cache') },
  prepare(feed) {
    const dashboard = join(scratchFolder(), 'dashboard.yaml');
    const sources = stringify({ sources: { feed: feed.source } });
    writeFileSync(dashboard, sources + readFileSync(here('scene.yaml'), 'utf8'));
    return runOf(dashboard);
  },
};

export const blessedContrib: Contender = {
  name: 'blessed-contrib',
  prepare: (feed) => [peerProgram('blessed-contrib.cjs'), feed.address],
};

export const ink: Contender = {
  name: 'Ink',
  env: { NODE_ENV: 'production' },
  prepare: (feed) => [peerProgram('ink.js'), feed.address],
};
