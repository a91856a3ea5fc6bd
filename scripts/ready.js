// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before any install.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { installTools, npm } from './npm.js';

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) installTools();

const inputs = ['api', 'cli', 'runtime', 'schema', 'scripts']
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, `${name}`)),
  )
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'));
const builtAt = Math.min(changedAt('dist/tui.cjs'), changedAt('schema/generated/checks.js'));
if ([...inputs, 'package.json', 'package-lock.json'].some((path) => changedAt(path) > builtAt)) {
  npm('run', '--silent', 'build');
}
