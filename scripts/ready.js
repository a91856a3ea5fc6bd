// Installs and builds whatever is missing or out of date. Plain JavaScript: it runs before any install.
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies, npm } from './npm.js';

/** @param {string} path */
const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modifiedAt('node_modules/.package-lock.json') < modifiedAt('package-lock.json'))
  installDependencies();

const inputs = ['api', 'cli', 'runtime', 'schema', 'scripts']
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, `${name}`)),
  )
  .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'));
const builtAt = Math.min(modifiedAt('dist/tui.cjs'), modifiedAt('schema/generated/checks.js'));
if ([...inputs, 'package.json', 'package-lock.json'].some((path) => modifiedAt(path) > builtAt)) {
  npm('run', '--silent', 'build');
}
