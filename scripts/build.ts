/** Builds `dist/` and the validators in `schema/generated/`. */
import { isAscii } from 'node:buffer';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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

const metafiles: Metafile[] = [];

async function bundle(options: BuildOptions): Promise<Metafile> {
  const { metafile } = await build({
    bundle: true,
    platform: 'node',
    target: 'node20.19',
    format: 'cjs',
    minify: true,
    external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
    logLevel: 'warning',
    ...options,
    metafile: true,
  });
  metafiles.push(metafile);
  return metafile;
}

/** Bundles scripts for the launcher's `loadScript`: ASCII only, and wrapped in a function. */
async function bundleScripts({ banner, plugins = [], ...options }: BuildOptions): Promise<void> {
  const parameters = 'module,exports,require,loadScript,importModule,scriptUrl';
  const { outputs } = await bundle({
    ...options,
    banner: { js: `(function(${parameters}){${banner?.js ?? ''}` },
    footer: { js: '})' },
    plugins: [...plugins, escapeNonAscii],
  });
  for (const path of Object.keys(outputs).filter((path) => path.endsWith('.cjs'))) {
    if (!isAscii(readFileSync(path))) throw new Error(`${path} is not ASCII`);
  }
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

/** The command and the API are one script, so that a plugin shares its modules with the runner. */
const PROGRAM = `
exports.cli = () => require('./cli/main.ts');
exports.index = () => require('./api/index.ts');
exports.testing = () => require('./api/testing.ts');`;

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
    `${REQUIRE}\nexport const { ${names} } = ${LAUNCHER}.loadScript('program.cjs').${name}();\n`,
  );
}

for (const folder of ['dist', 'schema/generated']) rmSync(folder, { recursive: true, force: true });

await bundleScripts({
  entryPoints: compileValidators('schema/generated'),
  outdir: 'dist/checks',
  outExtension: { '.js': '.cjs' },
});

const libraries: Libraries = new Map();
await bundleScripts({
  stdin: stdinOf(PROGRAM),
  outfile: 'dist/program.cjs',
  banner: { js: '"use strict";' },
  // For TUI_DEBUG. It is packed, because a stack is most needed from an installed copy.
  sourcemap: 'external',
  sourcesContent: false,
  supported: { 'dynamic-import': false },
  define: {
    'process.env.TUI_VERSION': JSON.stringify(manifest.version),
    'import.meta.url': 'scriptUrl',
  },
  plugins: [externalizeLibraries(libraries), injectImport],
});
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
  entryPoints: ['runtime/sources/workers/worker.ts', 'runtime/sources/workers/image-worker.ts'],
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
launcher.loadScript('program.cjs').cli().main();
`,
);
chmodSync('dist/tui.cjs', 0o755);
writeFileSync('dist/LICENSES.txt', licenseNotices(metafiles));
if (process.argv.includes('--verbose')) console.log(`Built in ${process.uptime().toFixed(1)} s`);
