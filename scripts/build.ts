import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Metafile, type Plugin } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { compileChecks } from './compile-checks.ts';
import { type Libraries, leaveOut, scriptOf, tableOf } from './libraries.ts';
import { notices } from './notices.ts';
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

/**
 * Bundles what `loadScript` reads. V8 takes ASCII as it is, and must decode and widen anything else;
 * what esbuild leaves unescaped stands in regular expressions, where an escape means the same.
 */
async function bundleScripts(options: BuildOptions): Promise<void> {
  const { outputs } = await bundle(options);
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  for (const path of Object.keys(outputs)) {
    const code = readFileSync(path, 'utf8').replace(/[^\0-\x7f]/g, escaped);
    const parameters = 'module,exports,require,loadScript,importModule,scriptUrl';
    writeFileSync(path, `(function(${parameters}){${code}\n})`);
  }
}

const from = (contents: string): BuildOptions['stdin'] => ({ contents, resolveDir: '.' });

const lendImport: Plugin = {
  name: 'lend-import',
  setup: ({ onLoad }) =>
    onLoad({ filter: /import-module\.ts$/ }, () => ({
      contents: 'const lent = importModule; export { lent as importModule };',
    })),
};

/** The command and the API are one script, so that a plugin shares its modules with the runner. */
const PROGRAM = `
exports.cli = () => require('./cli/main.ts');
exports.index = () => require('./api/index.ts');
exports.testing = () => require('./api/testing.ts');`;

const REQUIRE = `import { createRequire as makeRequire } from 'node:module';
const require = makeRequire(import.meta.url);`;

const LAUNCH = `const launcher = require('./launcher.cjs');
const program = launcher.loadScript('program.cjs');`;

/** An ES module with the exports of `api/NAME.ts`, which it takes from the program. */
async function writeFront(name: string): Promise<void> {
  const entryPoints = [`api/${name}.ts`];
  const { metafile } = await build({ entryPoints, format: 'esm', metafile: true, write: false });
  const names = Object.values(metafile.outputs).flatMap(({ exports }) => exports);
  writeFileSync(
    `dist/${name}.js`,
    `${REQUIRE}\n${LAUNCH}\nexport const { ${names} } = program.${name}();\n`,
  );
}

for (const folder of ['dist', 'schema/generated']) rmSync(folder, { recursive: true, force: true });

await bundleScripts({
  entryPoints: compileChecks('schema/generated'),
  outdir: 'dist/checks',
  outExtension: { '.js': '.cjs' },
});

const libraries: Libraries = new Map();
await bundleScripts({
  stdin: from(PROGRAM),
  outfile: 'dist/program.cjs',
  banner: { js: '"use strict";' },
  supported: { 'dynamic-import': false },
  define: {
    'process.env.TUI_VERSION': JSON.stringify(manifest.version),
    'import.meta.url': 'scriptUrl',
  },
  plugins: [leaveOut(libraries), lendImport],
});
for (const [library, modules] of libraries) {
  const outfile = `dist/${scriptOf(library)}`;
  await bundleScripts({ stdin: from(tableOf(modules)), outfile, plugins: [slimBlessed] });
}

await bundle({ entryPoints: ['cli/launcher.ts'], outfile: 'dist/launcher.cjs' });
await bundle({
  entryPoints: ['runtime/sources/workers/worker.ts', 'runtime/sources/workers/image-worker.ts'],
  outdir: 'dist',
  format: 'esm',
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: { js: REQUIRE },
});

await Promise.all(['index', 'testing'].map(writeFront));
// CommonJS, because Node's loader of ES modules takes a twentieth of start-up.
writeFileSync(
  'dist/tui.cjs',
  `#!/usr/bin/env node
${LAUNCH}
if (['run', 'watch', undefined].includes(process.argv[2])) launcher.settle();
program.cli().main();
`,
);
chmodSync('dist/tui.cjs', 0o755);
writeFileSync('dist/LICENSES.txt', notices(metafiles));
