import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export const usual = {
  setupFiles: ['test/support/seed.ts'],
  // Tests reach only servers of their own, whatever proxy the machine has.
  env: { no_proxy: '*', XDG_CACHE_HOME: resolve('node_modules/.cache') },
  // Most tests spend their time waiting for a process, so there are more workers than cores.
  maxWorkers: Math.min(8, availableParallelism() + 1),
  testTimeout: 30_000,
  expect: { poll: { timeout: 15_000, interval: 20 } },
};

/** These mock a module, or set the time zone, or watch the whole process. */
const ALONE = [
  'runtime/{sources,terminal}/**/*.test.ts',
  'runtime/formats/log/layouts.test.ts',
  'runtime/widgets/parts/{contrib/adapter,plot/ticks}.test.ts',
  'test/{idle,websocket}.test.ts',
];

export default defineConfig({
  test: {
    maxWorkers: usual.maxWorkers,
    projects: [
      { test: { ...usual, name: 'alone', include: ALONE } },
      {
        test: {
          ...usual,
          name: 'shared',
          include: ['{cli,schema,runtime,test}/**/*.test.ts'],
          exclude: [...ALONE, 'test/integration/**'],
          // Loading the runtime anew for each file would take a quarter of the run.
          isolate: false,
        },
      },
    ],
  },
});
