import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { temporaryFolder } from '@pathwise/testing/browsers';
import { beforeAll } from 'vitest';

/** The folder into which the site is built before a file's tests. */
export function builtSite() {
  const folder = temporaryFolder();
  const script = fileURLToPath(new URL('../site.ts', import.meta.url));
  beforeAll(() => void execFileSync(process.execPath, ['--import', 'tsx', script, 'build', folder]));
  return folder;
}
