/** The dashboard programs that are compared: tui, and the same dashboard on other libraries. */
import { spawnSync } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { SamplePipe } from './sample-pipe.ts';
import { createTempFolder } from './temp-folders.ts';

export interface Implementation {
  readonly name: string;
  readonly env?: NodeJS.ProcessEnv;
  /** Writes any files that the program needs, and returns the arguments for Node. Never timed. */
  prepare(pipe: SamplePipe): string[];
}

const benchPath = (...path: string[]): string => join(import.meta.dirname, ...path);

/**
 * Returns the path of a program in peers/, first installing its packages if missing or outdated.
 */
export function peerProgram(file: string): string {
  const changedAt = (path: string): number =>
    statSync(benchPath('peers', path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.error('Installing the peers in bench/peers');
    const args = ['ci', '--ignore-scripts', '--prefix', benchPath('peers')];
    const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
    if (status !== 0) throw new Error('"npm ci" failed in bench/peers');
  }
  return benchPath('peers', file);
}

/** Returns Node's arguments for running the built CLI. */
export const tuiArgs = (...args: string[]): string[] => [
  benchPath('..', 'dist', 'tui.cjs'),
  ...args,
];

export const tui: Implementation = {
  name: 'tui',
  env: { XDG_CACHE_HOME: benchPath('..', 'node_modules', '.cache') },
  prepare(pipe) {
    const dashboard = join(createTempFolder(), 'dashboard.yaml');
    const sources = stringify({ sources: { scene: pipe.source } });
    writeFileSync(dashboard, sources + readFileSync(benchPath('scene.yaml'), 'utf8'));
    return tuiArgs('run', dashboard);
  },
};

export const tuiWithDefaultHeap: Implementation = {
  ...tui,
  name: "tui with V8's defaults",
  prepare: (pipe) => ['--require', benchPath('peers', 'no-heap-flags.cjs'), ...tui.prepare(pipe)],
};

export const blessedContrib: Implementation = {
  name: 'blessed-contrib',
  prepare: (pipe) => [peerProgram('blessed-contrib.cjs'), pipe.address],
};

export const ink: Implementation = {
  name: 'Ink',
  env: { NODE_ENV: 'production' },
  prepare: (pipe) => [peerProgram('ink.js'), pipe.address],
};
