import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { builtInNames, builtInPath } from './built-in.ts';
import { xdgHome } from './xdg.ts';

const EXTENSIONS = ['yaml', 'yml', 'json', 'conf', 'kv'];
const NAME = /^[\w-]+$/;

export function userThemeFolder(): string {
  return join(xdgHome('CONFIG'), 'tui', 'themes');
}

/**
 * The files that a theme name could refer to. The user's come first, so a new built-in theme never
 * shadows one.
 */
export function themePaths(name: string): string[] {
  const own = NAME.test(name)
    ? EXTENSIONS.map((extension) => join(userThemeFolder(), `${name}.${extension}`))
    : [];
  return [...own.filter((path) => existsSync(path)), ...[builtInPath('themes', name) ?? []].flat()];
}

export function themeNames(): string[] {
  const folder = userThemeFolder();
  const files = existsSync(`${folder}/`) ? readdirSync(folder) : [];
  const own = files
    .map((file) => file.replace(/\.\w+$/, ''))
    .filter((name) => themePaths(name).length > 0);
  return [...new Set([...builtInNames('themes'), ...own])].sort();
}
