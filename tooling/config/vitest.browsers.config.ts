// The tests that drive a browser, which `pnpm test` leaves out.
import { defineConfig } from 'vitest/config';
import base, { BROWSER_TESTS } from './vitest.config.js';

export default defineConfig({
  ...base,
  test: { ...base.test, include: [BROWSER_TESTS], exclude: [], hookTimeout: 300_000 },
});
