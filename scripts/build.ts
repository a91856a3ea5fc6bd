import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import manifest from '../package.json' with { type: 'json' };
import { compileChecks } from './compile-checks.ts';
import { slimBlessed } from './slim-blessed.ts';

mkdirSync('schema/generated', { recursive: true });
writeFileSync('schema/generated/checks.js', compileChecks());

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    tui: 'cli/main.ts',
    index: 'api/index.ts',
    testing: 'api/testing.ts',
    worker: 'runtime/sources/worker.ts',
    'image-worker': 'runtime/sources/image-worker.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  minify: true,
  external: Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }),
  define: { 'process.env.TUI_VERSION': JSON.stringify(manifest.version) },
  // Bundled CommonJS libraries call `require` for Node's own modules.
  banner: {
    js: "import{createRequire as makeRequire}from'node:module';const require=makeRequire(import.meta.url);",
  },
  plugins: [slimBlessed],
  logLevel: 'warning',
});
chmodSync('dist/tui.js', 0o755);
