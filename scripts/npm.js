import { spawnSync } from 'node:child_process';

/** Runs npm, and ends this process if it fails. @param {string[]} args */
export function npm(...args) {
  const { status } = spawnSync('npm', args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs the dev dependencies. The flags override any inherited from a parent `npm install --global`. */
export function installDependencies() {
  const localFlags = ['--no-global', '--location=project', '--no-dry-run'];
  npm('ci', ...localFlags, '--include=dev', '--include=optional', '--ignore-scripts');
}
