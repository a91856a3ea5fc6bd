import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cli,schema,runtime,test}/**/*.test.ts'],
    exclude: ['test/integration/**'],
    setupFiles: ['test/support/seed.ts'],
    // Tests reach only servers of their own, whatever proxy the machine has.
    env: { no_proxy: '*', XDG_CACHE_HOME: resolve('node_modules/.cache') },
    // Most tests spend their time waiting for a process, so there are more workers than cores.
    maxWorkers: Math.min(8, availableParallelism() + 1),
    testTimeout: 30_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
});
