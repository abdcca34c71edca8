import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    setupFiles: ['tools/test/seed.ts'],
    testTimeout: 300_000,
    maxWorkers: '100%',
    // Other packages load as users get them: built, and by Node itself.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
