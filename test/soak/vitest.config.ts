import { defineConfig } from 'vitest/config';
import { baseOptions } from '../../vitest.config.ts';

/** The scenarios at a small size, judging only counts and what is on the screen. */
const quick = { ...baseOptions, include: ['test/soak/*.test.ts'], exclude: ['**/memory.test.ts'] };

/** These have costly properties, which `npm test` runs fewer times. */
const WIDENED = [
  'runtime/app/instance.test.ts',
  'runtime/config/dashboard.test.ts',
  'runtime/widgets/log/following.test.ts',
];

const full = {
  ...baseOptions,
  include: ['test/soak/*.test.ts', 'runtime/**/*.fuzz.test.ts', ...WIDENED],
  env: { ...baseOptions.env, SOAK: 'full', RUNS: process.env.RUNS ?? '1000' },
  // One scenario must not be timed beside another.
  maxWorkers: 1,
  testTimeout: 600_000,
  reporters: ['verbose'],
  disableConsoleIntercept: true,
};

export default defineConfig(({ mode }) => ({ test: mode === 'quick' ? quick : full }));
