/** Imports plugins, so that a changed file is imported again and `tui-runner` always resolves. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { createRequire, register } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bundlePath } from '../../config/built-in.ts';
import { type LoadContext, pathFrom, readSourceFile, realPath } from '../../config/files.ts';
import type { Place, SourceFile } from '../../config/problem.ts';
import { importModule } from './import-module.ts';

/**
 * Module resolution hooks, which run on Node's loader thread. They resolve `tui-runner`, since a
 * plugin beside a dashboard has no node_modules, and resolve packages from the dashboard's folder.
 * Node caches a module by URL for ever, so they also pass a plugin's version query on to its
 * relative imports.
 */
const HOOKS = `
let api;
export function initialize(url) { api = url; }
export async function resolve(specifier, context, next) {
  if (specifier === 'tui-runner') return { url: api, shortCircuit: true };
  if (specifier.startsWith('tui-plugin:')) {
    const [name, parentURL] = JSON.parse(decodeURIComponent(specifier.slice(11)));
    return next(name, { ...context, parentURL });
  }
  const found = await next(specifier, context);
  const version = /[?]tui=\\w+$/.exec(context.parentURL ?? '');
  return version && specifier.startsWith('.') ? { ...found, url: found.url + version[0] } : found;
}`;

const RELATIVE_IMPORT =
  /(?:\bfrom\s*|\bimport\s*\(?\s*|\brequire\s*\(\s*)['"](\.{1,2}\/[^'"]+)['"]/g;

let isRegistered = false;

export function isPath(specifier: string): boolean {
  return /^[./~]|\.[cm]?js$/.test(specifier);
}

/**
 * Reads a plugin's file and those that it imports by relative paths, which also adds them to the
 * watched files.
 */
export function readPluginFiles(
  specifier: string,
  place: Place,
  loading: LoadContext,
): SourceFile[] {
  const main = readSourceFile(pathFrom(place.file.name, specifier), loading, place);
  const files = main ? [main] : [];
  for (const { name, text } of files) {
    for (const [, relative = ''] of text.matchAll(RELATIVE_IMPORT)) {
      const next = pathFrom(name, relative);
      const isNew = existsSync(next) && !files.some(({ path }) => path === resolve(next));
      const file = isNew && /\.\w+$/.test(next) ? readSourceFile(next, loading, place) : undefined;
      if (file) files.push(file);
    }
  }
  return files;
}

function contentHash(files: readonly SourceFile[]): string {
  return createHash('sha256')
    .update(JSON.stringify(files.map(({ path, text }) => [path, text])))
    .digest('hex')
    .slice(0, 16);
}

/** Imports the first of `files`, or the package named `specifier` if there are none. */
export function importPlugin(
  specifier: string,
  place: Place,
  files: readonly SourceFile[],
): Promise<object> {
  if (!isRegistered) {
    register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, {
      data: pathToFileURL(bundlePath('index.js')).href,
    });
    // Node's warnings, such as on a module without "type" in its package.json, would land on the screen.
    process.removeAllListeners('warning');
    isRegistered = true;
  }
  const [main] = files;
  if (!main)
    return importModule(
      `tui-plugin:${encodeURIComponent(JSON.stringify([specifier, pathToFileURL(place.file.path)]))}`,
    );
  const { cache } = createRequire(main.path);
  for (const { path } of files) delete cache[realPath(path)];
  return importModule(`${pathToFileURL(realPath(main.path))}?tui=${contentHash(files)}`);
}
