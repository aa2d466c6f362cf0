import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { builtLearners, root } from '../packages.js';

it('has no learner that hides a refit, by the blocks of code that it runs', async () => {
  const outcomes = JSON.parse(
    execFileSync(process.execPath, ['--import', 'tsx', join(root, 'tooling/checks/counted-refits.ts')], {
      cwd: root,
      encoding: 'utf8',
    }),
  );
  expect(outcomes.filter(({ failure }) => failure)).toEqual([]);
  expect(new Set(outcomes.map(({ learner }) => learner))).toEqual(new Set((await builtLearners()).map(({ id }) => id)));
});
