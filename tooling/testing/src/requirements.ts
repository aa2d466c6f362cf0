import { spawnSync } from 'node:child_process';
import { describe } from 'vitest';
import { fixtures } from '../data.js';
import { PYTHON } from '../python.js';

/**
 * A suite that is skipped if something that it needs is missing. Under `.ci/run`, it fails instead if that is a program.
 * Its tests are still listed, so that they can be counted: use what is needed only inside tests and hooks.
 */
export function describeIf(
  isPresent: boolean,
  need: string,
  isProgram = true,
): (name: string, body: () => void) => void {
  return (name, body) => {
    if (isPresent) return void describe(name, body);
    if (isProgram && process.env.PATHWISE_PROGRAMS_INSTALLED)
      throw new Error(`"${name}" needs ${need}, which is missing.`);
    describe.skip(`${name} [needs ${need}]`, body);
  };
}

export const describeWithFixtures = describeIf(Boolean(fixtures), 'the data folder named by PATHWISE_FIXTURES', false);

export function hasProgram(name: string): boolean {
  return spawnSync('sh', ['-c', 'command -v "$1"', 'sh', name]).status === 0;
}

export function describeWithSklearn(name: string, body: () => void): void {
  const probe = 'import importlib.util, sys; sys.exit(importlib.util.find_spec("sklearn") is None)';
  describeIf(spawnSync(PYTHON, ['-c', probe]).status === 0, "Debian's python3-sklearn")(name, body);
}
