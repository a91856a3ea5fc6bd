/**
 * Loads the bundle's scripts, with V8's compiled code from an earlier run where there is some.
 * Compiling is otherwise much of start-up, and Node 20 has no cache of its own.
 */

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { type CodeCache, codeCache } from './code-cache.ts';
import { keepHeapSmall } from './heap.ts';

/** By this time the functions that start-up needs have been compiled, and the user is not waiting. */
const WARM_UP_MS = 1000;

/** A smaller script is compiled sooner than its cache is read. */
const MIN_CACHED_BYTES = 2000;

const LIVE_COMMANDS = ['run', 'watch'];
/** Commands that scripts call again and again. Each runs different code, so each has its own cache. */
const ONE_SHOT_COMMANDS = ['snapshot', 'data', 'validate'];

const loaded = new Map<string, unknown>();
const unloaded = new Map<string, Buffer>();
/** The scripts that have no good cache. `code` is set if it had to be taken before the time to write it. */
const pendingWrites: { readonly cache: CodeCache; readonly script: Script; code?: Buffer }[] = [];
let cacheName = 'run';
/** Once the heap's flags are set, V8 takes no cached code, and makes none that a later start takes. */
let isWarm = false;

/** A script compiled from a cache cannot call `import()` itself, so it is given this function. */
const importModule = (url: string): Promise<unknown> => import(url);

const requirePackage = createRequire(__filename);
const bundleUrl = pathToFileURL(__filename).href;

/** A script's `require`. It names another script by path, and a library's module as `PATH#MODULE`. */
function requireFrom(script: string, specifier: string): unknown {
  if (specifier.startsWith('node:')) return process.getBuiltinModule(specifier);
  if (!specifier.startsWith('.')) return requirePackage(specifier);
  const [path = '', member] = specifier.split('#');
  const exports = loadScript(join(dirname(script), path));
  return member === undefined ? exports : (exports as Record<string, () => unknown>)[member]?.();
}

/** `name` is a file in the bundle's folder: a CommonJS module in ASCII, wrapped in a function. */
export function loadScript(name: string): unknown {
  const path = join(__dirname, name);
  if (loaded.has(path)) return loaded.get(path);
  const source = unloaded.get(path) ?? readFileSync(path);
  unloaded.delete(path);
  const isCached = !isWarm && source.length >= MIN_CACHED_BYTES;
  const cache = isCached ? codeCache(cacheName, path, source) : undefined;
  const cachedData = cache?.read();
  const script = new Script(source.toString('latin1'), { filename: path, cachedData });
  if (cache && (!cachedData || script.cachedDataRejected)) pendingWrites.push({ cache, script });
  const module = { exports: {} };
  script.runInThisContext()(
    module,
    module.exports,
    (specifier: string) => requireFrom(name, specifier),
    loadScript,
    importModule,
    bundleUrl,
  );
  loaded.set(path, module.exports);
  return module.exports;
}

/** The program's scripts work only with those of the same build, which an upgrade replaces. */
function readUnloadedScripts(): void {
  const folder = join(__dirname, 'program');
  try {
    for (const name of readdirSync(folder)) {
      const path = join(folder, name);
      if (name.endsWith('.cjs') && !loaded.has(path)) unloaded.set(path, readFileSync(path));
    }
  } catch {
    // A script that is missing is an error only if it is needed.
  }
}

function writeCaches(): void {
  for (const { cache, script, code } of pendingWrites.splice(0))
    cache.write(code ?? script.createCachedData());
}

/** Chooses the command's code cache, and when to write it. Call it before loading any script. */
export function prepareCommand([command = 'run', ...args]: readonly string[]): void {
  const isLive = LIVE_COMMANDS.includes(command);
  if (!isLive && !ONE_SHOT_COMMANDS.includes(command)) return;
  if (!isLive) cacheName = command;
  setTimeout(() => {
    // The code must be taken before the heap's flags are set. A one-shot command may yet fail.
    for (const pending of pendingWrites) pending.code = pending.script.createCachedData();
    if (isLive) {
      readUnloadedScripts();
      writeCaches();
    }
    keepHeapSmall();
    isWarm = true;
  }, WARM_UP_MS).unref();
  const isHelp = args.includes('--help') || args.includes('-h');
  process.on('exit', (code) => {
    // A cache is written only once, and a failure or the help has compiled too little of the command.
    if (code === 0 && !isHelp) writeCaches();
  });
}
