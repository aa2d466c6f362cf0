import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import { SkipReporter } from './skip-reporter.js';
import { entryPoints, root } from './workspace.js';

const sources = [
  ...entryPoints,
  { specifier: '@pathwise/testing', source: join(root, 'tooling/testing/src/index.ts') },
];

export default defineConfig({
  root,
  resolve: {
    // Tests run the sources, and may import any package whatever the layers say.
    alias: sources.map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source })),
  },
  test: {
    include: ['{examples,packages,tooling}/*/test/**/*.test.ts'],
    reporters: ['default', new SkipReporter()],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: 2,
  },
});
