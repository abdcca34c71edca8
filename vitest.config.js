import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['packages/*/test/**/*.test.ts'],
    setupFiles: ['tools/test/seed.ts'],
    testTimeout: 300_000,
    maxWorkers: '100%',
    // No test uses the network, and each process that one starts would take 60 ms to load extra certificates.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // Other packages load as users get them: built, and by Node itself.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});
