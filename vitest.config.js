import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would pick graphql's ESM build while Node gives its CommonJS one to every dependency, and the two reject each other.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/seed.ts',
    // Files share their modules, which saves loading TypeORM and Apollo for each. Each has its own database.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { requireAssertions: true },
  },
});
