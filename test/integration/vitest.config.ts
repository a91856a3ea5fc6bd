import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...usual.test,
    include: ['test/integration/*.test.ts'],
    exclude: [],
    hookTimeout: 120_000,
  },
});
