/** Builds `dist/` and the validators in `schema/generated/`. */
import { isAscii } from 'node:buffer';
import { chmodSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { compileValidators } from './compile-validators.ts';
import { escapeNonAscii } from './escape-non-ascii.ts';
import {
  externalizeLibraries,
  type Libraries,
  libraryEntrySource,
  libraryScriptPath,
} from './libraries.ts';
import { licenseNotices } from './license-notices.ts';
import { slimBlessed } from './slim-blessed.ts';
import { fileNameOf, keepCoreWhole, toScript } from './split-program.ts';

const metafiles: Metafile[] = [];

const SHARED_OPTIONS = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  format: 'cjs',
  minify: true,
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  logLevel: 'warning',
} satisfies BuildOptions;

async function bundle(options: BuildOptions): Promise<void> {
  const { metafile } = await build({ ...SHARED_OPTIONS, ...options, metafile: true });
  metafiles.push(metafile);
}

/** Like `bundle`, but for `writeScript`. Returns the text of each file, by its path. */
async function bundleInMemory({ plugins = [], ...options }: BuildOptions) {
  const { metafile, outputFiles } = await build({
    ...SHARED_OPTIONS,
    ...options,
    plugins: [...plugins, escapeNonAscii],
    metafile: true,
    write: false,
  });
  metafiles.push(metafile);
  const texts = new Map(outputFiles.map(({ path, text }) => [relative('.', path), text]));
  return { texts, outputs: metafile.outputs };
}

function writeFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Writes a script for the launcher's `loadScript`: ASCII only, and wrapped in a function. */
function writeScript(path: string, code: string): void {
  if (!isAscii(Buffer.from(code))) throw new Error(`${path} is not ASCII`);
  writeFile(path, `(function(module,exports,require,loadScript,importModule,bundleUrl){${code}})`);
}

async function bundleScripts(options: BuildOptions): Promise<void> {
  for (const [path, code] of (await bundleInMemory(options)).texts) writeScript(path, code);
}

const stdinOf = (contents: string): BuildOptions['stdin'] => ({ contents, resolveDir: '.' });

/** Replaces `import-module.ts` with the function that the launcher passes in. */
const injectImport: Plugin = {
  name: 'inject-import',
  setup: ({ onLoad }) =>
    onLoad({ filter: /import-module\.ts$/ }, () => ({
      contents: 'const given = importModule; export { given as importModule };',
    })),
};

/** The command and the API are built together, so that a plugin shares its modules with the runner. */
async function bundleProgram(libraries: Libraries): Promise<void> {
  const { texts, outputs } = await bundleInMemory({
    entryPoints: ['cli/main.ts', 'api/index.ts', 'api/testing.ts'].map((path) => `entry:${path}`),
    outdir: 'dist/program',
    outExtension: { '.js': '.cjs' },
    entryNames: '[name]-[hash]',
    format: 'esm',
    splitting: true,
    banner: { js: '/* The imports are moved to this line. */' },
    // For TUI_DEBUG. The maps are packed, because a stack is most needed from an installed copy.
    sourcemap: 'external',
    sourcesContent: false,
    supported: { 'dynamic-import': false },
    define: {
      'process.env.TUI_VERSION': JSON.stringify(manifest.version),
      'import.meta.url': 'bundleUrl',
    },
    plugins: [externalizeLibraries(libraries), keepCoreWhole, injectImport],
  });
  const renamed = (path: string): string => {
    const output = path.startsWith('./') ? outputs[join('dist/program', path)] : undefined;
    return output ? `./${fileNameOf(output)}` : path;
  };
  for (const [path, output] of Object.entries(outputs)) {
    const [code, map] = [texts.get(path), texts.get(`${path}.map`)];
    if (code === undefined || map === undefined) continue;
    const target = join('dist/program', fileNameOf(output));
    if (existsSync(target)) throw new Error(`two scripts are named ${target}`);
    writeScript(target, `"use strict";${toScript(code, output, renamed)}`);
    writeFile(`${target}.map`, map);
  }
}

const REQUIRE = `import { createRequire as makeRequire } from 'node:module';
const require = makeRequire(import.meta.url);`;

const LAUNCHER = "require('./launcher.cjs')";

/** Writes an ES module with the exports of `api/NAME.ts`, which it takes from the program. */
async function writeApiEntry(name: string): Promise<void> {
  const entryPoints = [`api/${name}.ts`];
  const { metafile } = await build({ entryPoints, format: 'esm', metafile: true, write: false });
  const names = Object.values(metafile.outputs).flatMap(({ exports }) => exports);
  writeFileSync(
    `dist/${name}.js`,
    `${REQUIRE}\nexport const { ${names} } = ${LAUNCHER}.loadScript('program/api-${name}.cjs');\n`,
  );
}

for (const folder of ['dist', 'schema/generated']) rmSync(folder, { recursive: true, force: true });

await bundleScripts({
  entryPoints: compileValidators('schema/generated'),
  outdir: 'dist/checks',
  outExtension: { '.js': '.cjs' },
});

const libraries: Libraries = new Map();
await bundleProgram(libraries);
for (const [library, modules] of libraries) {
  const outfile = `dist/${libraryScriptPath(library)}`;
  await bundleScripts({
    stdin: stdinOf(libraryEntrySource(modules)),
    outfile,
    plugins: [slimBlessed],
  });
}

await bundle({ entryPoints: ['cli/launcher.ts'], outfile: 'dist/launcher.cjs' });
await bundle({
  entryPoints: [
    'runtime/sources/workers/worker.ts',
    'runtime/sources/workers/image-worker.ts',
    'runtime/sources/sql/sqlite/sqlite-process.ts',
  ],
  entryNames: '[name]',
  outdir: 'dist',
  format: 'esm',
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: { js: REQUIRE },
});

await Promise.all(['index', 'testing'].map(writeApiEntry));
// CommonJS, because Node's loader of ES modules takes a twentieth of start-up.
writeFileSync(
  'dist/tui.cjs',
  `#!/usr/bin/env node
const launcher = ${LAUNCHER};
launcher.prepareCommand(process.argv.slice(2));
launcher.loadScript('program/cli-main.cjs').main();
`,
);
chmodSync('dist/tui.cjs', 0o755);
writeFileSync('dist/LICENSES.txt', licenseNotices(metafiles));
if (process.argv.includes('--verbose')) console.log(`Built in ${process.uptime().toFixed(1)} s`);
