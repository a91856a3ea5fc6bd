import { defineConfig } from 'vitest/config';
import { usual } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...usual,
    include: ['test/soak/*.test.ts', 'runtime/**/*.fuzz.test.ts'],
    env: { ...usual.env, SOAK: 'full', RUNS: process.env.RUNS ?? '1000' },
    // One scenario must not be timed beside another.
    maxWorkers: 1,
    testTimeout: 600_000,
    reporters: ['verbose'],
    disableConsoleIntercept: true,
  },
});
