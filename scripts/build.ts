import { chmodSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { compileChecks } from './compile-checks.ts';
import { notices } from './notices.ts';
import { slimBlessed } from './slim-blessed.ts';

const shared = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  minify: true,
  metafile: true,
  logLevel: 'warning',
} as const;

for (const folder of ['dist', 'schema/generated']) rmSync(folder, { recursive: true, force: true });

const checks = await build({
  ...shared,
  entryPoints: compileChecks('schema/generated'),
  outdir: 'dist/checks',
  outExtension: { '.js': '.cjs' },
  format: 'cjs',
});

const program = await build({
  ...shared,
  entryPoints: {
    tui: 'cli/main.ts',
    index: 'api/index.ts',
    testing: 'api/testing.ts',
    worker: 'runtime/sources/worker.ts',
    'image-worker': 'runtime/sources/image-worker.ts',
  },
  outdir: 'dist',
  splitting: true,
  format: 'esm',
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  define: { 'process.env.TUI_VERSION': JSON.stringify(manifest.version) },
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
  plugins: [slimBlessed],
});
writeFileSync('dist/LICENSES.txt', notices([checks.metafile, program.metafile]));
chmodSync('dist/tui.js', 0o755);
