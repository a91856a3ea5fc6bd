import { spawnSync } from 'node:child_process';

/** Runs npm, and ends this process if it fails. @param {string[]} args */
export function npm(...args) {
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** The flags undo those that an npm above us hands down, as in `npm install --global`. */
export function installTools() {
  const here = ['--no-global', '--location=project', '--no-dry-run'];
  npm('ci', ...here, '--include=dev', '--include=optional', '--ignore-scripts');
}
