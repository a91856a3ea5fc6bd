/**
 * Loads the bundle's scripts, with V8's compiled code from an earlier run where there is some.
 * Compiling is otherwise much of start-up, and Node 20 has no cache of its own.
 */

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { codeCache } from './code-cache.ts';
import { keepHeapSmall } from './heap.ts';

/** By now the functions that start-up needs have been compiled, and the user is not waiting. */
const SETTLED_MS = 1000;

const loaded = new Map<string, unknown>();
const unsaved: (() => void)[] = [];

/** A cached script cannot import by itself. */
const importModule = (url: string): Promise<unknown> => import(url);

/** `name` is a file in the bundle's folder: a CommonJS module in ASCII, wrapped in a function. */
export function loadScript(name: string): unknown {
  const path = join(__dirname, name);
  if (loaded.has(path)) return loaded.get(path);
  const source = readFileSync(path);
  const cache = codeCache(path, source);
  const cachedData = cache?.read();
  const script = new Script(source.toString('latin1'), { filename: path, cachedData });
  if (cache && (!cachedData || script.cachedDataRejected))
    unsaved.push(() => cache.write(script.createCachedData()));
  const module = { exports: {} };
  script.runInThisContext()(
    module,
    module.exports,
    createRequire(path),
    loadScript,
    importModule,
    pathToFileURL(path).href,
  );
  loaded.set(path, module.exports);
  return module.exports;
}

/** If this run lasts, saves the code for the next start and readies V8 for a long run. */
export function settle(): void {
  setTimeout(() => {
    for (const write of unsaved.splice(0)) write();
    keepHeapSmall();
  }, SETTLED_MS).unref();
}
