import { defineConfig } from 'vitest/config';
import { usual } from '../../vitest.config.ts';

export default defineConfig({
  test: {
    ...usual,
    include: ['test/integration/*.test.ts'],
    hookTimeout: 120_000,
  },
});
