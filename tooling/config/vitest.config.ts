import { join } from 'node:path';
import { defaultExclude, defineConfig } from 'vitest/config';
import { SkipReporter } from './skip-reporter.js';
import { entryPoints, root } from './workspace.js';

const sources = [
  ...entryPoints,
  { specifier: '@pathwise/testing', source: join(root, 'tooling/testing/src/index.ts') },
  { specifier: '@pathwise/testing/browsers', source: join(root, 'tooling/testing/browsers.ts') },
];

export const BROWSER_TESTS = '{examples,tooling}/*/test/*.browser.test.ts';

export default defineConfig({
  root,
  resolve: {
    // Tests run the sources, and may import any package whatever the layers say.
    alias: sources.map(({ specifier, source }) => ({ find: new RegExp(`^${specifier}$`), replacement: source })),
  },
  test: {
    include: ['{examples,packages,tooling}/*/test/**/*.test.ts'],
    exclude: [...defaultExclude, BROWSER_TESTS],
    reporters: ['default', new SkipReporter()],
    testTimeout: 300_000,
    hookTimeout: 120_000,
    isolate: false,
    maxWorkers: 2,
  },
});
