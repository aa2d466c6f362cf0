import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';

const read = (name: string) => readFileSync(new URL(`../../../.github/workflows/${name}`, import.meta.url), 'utf8');

it('publishes only after all of CI has passed', () => {
  const jobs = read('release.yml')
    .split(/^jobs:/m)[1]
    .split(/^ {2}(?=\w+:)/m);
  const checking = jobs.find((job) => job.includes('uses: ./.github/workflows/ci.yml'))?.split(':')[0];
  const publishing = jobs.filter((job) => job.includes('release:publish'));
  expect(publishing).toEqual([expect.stringContaining(`needs: ${checking}`)]);
  expect(publishing[0]).not.toMatch(/always\(\)|cancelled\(\)/);
  expect(read('ci.yml')).toMatch(/workflow_call:[^]*bash \.ci\/run/);
});
