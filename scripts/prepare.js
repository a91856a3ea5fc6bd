// Runs before the package is packed, linked or installed from git. Plain JavaScript: it may run before any install.
import { existsSync, readdirSync, realpathSync, renameSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { installDependencies, npm } from './npm.js';

const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;

/**
 * To prepare a git dependency, npm runs `npm install` in a temporary clone, and that inherits `--global`.
 * That install renames the package's target folder, and leaves in its place a link to the clone, which is soon deleted.
 */
function undoLinkToClone() {
  if (!process.env._PACOTE_NO_PREPARE_ || !prefix || !name) return;
  const packages = join(prefix, 'lib', 'node_modules');
  const link = join(packages, name);
  if (!existsSync(link) || realpathSync(link) !== process.cwd()) return;
  const renamed = readdirSync(packages).find((entry) => entry.startsWith(`.${name}-`));
  if (!renamed) return;
  unlinkSync(link);
  renameSync(join(packages, renamed), link);
}

undoLinkToClone();
if (!existsSync('node_modules/tsx')) installDependencies();
npm('run', '--silent', 'build');
npm('run', '--silent', 'build:types');
