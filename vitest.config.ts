import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{cli,schema,runtime,test}/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: 30_000,
    expect: { poll: { timeout: 15_000, interval: 20 } },
  },
});
