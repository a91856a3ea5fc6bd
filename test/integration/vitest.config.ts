import { defineConfig } from 'vitest/config';
import { baseOptions } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...baseOptions,
    include: ['test/integration/*.test.ts'],
    hookTimeout: 120_000,
  },
});
