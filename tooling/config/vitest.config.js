import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const root = fileURLToPath(new URL('../..', import.meta.url));

export default defineConfig({
  root,
  resolve: {
    // Tests run the sources, and may import any package whatever the layers say.
    alias: [
      { find: /^@pathwise\/testing$/, replacement: `${root}tooling/testing/src/index.ts` },
      { find: /^@pathwise\/([\w-]+)\/(node|l1)$/, replacement: `${root}packages/$1/src/$2.ts` },
      { find: /^@pathwise\/([\w-]+)$/, replacement: `${root}packages/$1/src/index.ts` },
    ],
  },
  test: {
    include: ['{packages,tooling}/*/test/**/*.test.ts'],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: 2,
  },
});
