import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

// Tests trust only certificates of their own. With this set, Node parses every root certificate
// at each start, which is a third of what a run of the CLI costs.
delete process.env.NODE_EXTRA_CA_CERTS;

export const baseOptions = {
  setupFiles: ['test/support/seed.ts'],
  // Tests reach only servers of their own, whatever proxy the machine has.
  env: { no_proxy: '*', XDG_CACHE_HOME: resolve('node_modules/.cache') },
  // Many tests wait for a process or a timeout, so there are more workers than cores.
  maxWorkers: Math.min(8, availableParallelism() + 2),
  execArgv: [
    // Property tests make much short-lived garbage, which a larger young generation collects less often.
    '--min-semi-space-size=32',
    '--max-semi-space-size=64',
    // Every core is busy, and most code runs too briefly to repay being optimised.
    '--single-threaded-gc',
    '--interrupt-budget=600000',
    '--max-inlined-bytecode-size-cumulative=100',
  ],
  experimental: { fsModuleCache: true },
  testTimeout: 60_000,
  expect: { poll: { timeout: 15_000, interval: 20 } },
};

const FOLDERS = ['cli', 'schema', 'runtime', 'test'];
/** These have configs of their own. */
const OTHER_SUITES = /^test\/(?:integration|soak)\//;
/** Marks a test that mocks a module, fakes timers, sets the time zone or watches the whole process. */
const NEEDS_OWN_PROCESS = /vi\.mock\(|useFakeTimers|\bTZ\b|process\.eventNames|generatedFiles/;

const testFiles = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`),
).filter((path) => path.endsWith('.test.ts') && !OTHER_SUITES.test(path));
const isolated = testFiles.filter((path) => NEEDS_OWN_PROCESS.test(readFileSync(path, 'utf8')));
const shared = testFiles.filter((path) => !isolated.includes(path));

export default defineConfig({
  test: {
    maxWorkers: baseOptions.maxWorkers,
    projects: [
      { test: { ...baseOptions, name: 'isolated', include: isolated } },
      // Loading the runtime anew for each file would take a quarter of the run.
      { test: { ...baseOptions, name: 'shared', include: shared, isolate: false } },
    ],
  },
});
