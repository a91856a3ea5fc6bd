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
  maxWorkers: Math.min(8, availableParallelism() + 1),
  testTimeout: 30_000,
  expect: { poll: { timeout: 15_000, interval: 20 } },
};

/** These mock a module, or set the time zone, or watch the whole process. */
const ISOLATED = [
  'runtime/sources/streams/{deferred-records,stream-buffer}.test.ts',
  'runtime/terminal/input/motion.test.ts',
  'runtime/formats/log/layouts.test.ts',
  'runtime/widgets/parts/{contrib/adapter,plot/ticks}.test.ts',
  'test/{idle,websocket}.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: baseOptions.maxWorkers,
    projects: [
      { test: { ...baseOptions, name: 'isolated', include: ISOLATED } },
      {
        test: {
          ...baseOptions,
          name: 'shared',
          include: ['{cli,schema,runtime,test}/**/*.test.ts'],
          exclude: [...ISOLATED, 'test/{integration,soak}/**'],
          // Loading the runtime anew for each file would take a quarter of the run.
          isolate: false,
        },
      },
    ],
  },
});
