/**
 * Splits the program into a core, which every command loads, and a script for each `import()`.
 * Start-up takes time in proportion to the code that is loaded, whether or not it runs.
 *
 * esbuild splits only ES modules, and Node 20 caches compiled code only for plain scripts. So each
 * module that it writes is turned into a script here.
 */
import { basename, relative, resolve } from 'node:path';
import type { Metafile, Plugin } from 'esbuild';

type Output = Metafile['outputs'][string];

/** The core is this file with all that it imports. */
const CORE = 'cli/main.ts';

/** `runtime/widgets/log.ts` gives `widgets-log`. */
const scriptNameOf = (source: string): string =>
  source.replace(/^runtime\/|^node_modules\/|\.\w+$/g, '').replace(/\W+/g, '-');

/**
 * esbuild makes a chunk for each set of entry points that share code. When every entry point also
 * imports the core, the core is one chunk, not hundreds. Name an entry point as `entry:PATH`.
 * A file that is loaded with `import()` cannot have a default export.
 */
export const keepCoreWhole: Plugin = {
  name: 'keep-core-whole',
  setup(build) {
    const entryFor = (file: string) => ({
      namespace: 'entry',
      path: scriptNameOf(relative('.', file)),
      pluginData: file,
    });
    build.onResolve({ filter: /^entry:/ }, ({ path }) =>
      entryFor(resolve(path.slice('entry:'.length))),
    );
    build.onResolve({ filter: /^\..*\.ts$/ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? entryFor(resolve(resolveDir, path)) : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'entry' }, ({ pluginData: file }) => ({
      contents: `import './${CORE}'; export * from ${JSON.stringify(file)};`,
      resolveDir: '.',
    }));
  },
};

/** A name without esbuild's hash, so that an upgrade overwrites each script's code cache. */
export function fileNameOf({ entryPoint, inputs }: Output): string {
  if (entryPoint) return `${basename(entryPoint.replace('entry:', '')).replace(/\.\w+$/, '')}.cjs`;
  const [first = 'empty'] = Object.keys(inputs);
  return CORE in inputs ? 'core.cjs' : `shared-${scriptNameOf(first)}.cjs`;
}

const IMPORT = /import ?(?:(?:\* ?as ([\w$]+) |([\w$]+),? ?)?(\{[^{}]*\})? ?from ?)?"([^"]+)";/g;
const EXPORT = /export ?\{([^{}]*)\};\s*$/;

function declarationsOf(
  whole: string | undefined,
  named: string | undefined,
  path: string,
): string {
  const loaded = `require(${JSON.stringify(path)})`;
  const targets = [whole, named?.replaceAll(' as ', ':').replace(/\s/g, '')].filter(
    (target) => target !== undefined,
  );
  return targets.map((target) => `const ${target}=${loaded};`).join('') || `${loaded};`;
}

/**
 * Rewrites a chunk, whose first line is free, as a CommonJS module. All other code keeps
 * its line and column, so the source map holds. `renamed` gives the new path of an import.
 */
export function toScript(code: string, output: Output, renamed: (path: string) => string): string {
  const imports: string[] = [];
  const body = code
    .replace(IMPORT, (statement, namespace, byDefault, named, path) => {
      imports.push(declarationsOf(namespace ?? byDefault, named, renamed(path)));
      return statement.replace(/./g, ' ');
    })
    .replace(/"(\.\/[\w-]+\.cjs)"/g, (quoted, path) => `"${renamed(path)}"`.padEnd(quoted.length))
    .replace(EXPORT, (_, names: string) => {
      return `module.exports={${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};\n`;
    });
  const expected = output.imports.filter(({ kind }) => kind === 'import-statement');
  if (imports.length !== expected.length)
    throw new Error(`${fileNameOf(output)} has an import that was not recognised`);
  return imports.join('') + body;
}
