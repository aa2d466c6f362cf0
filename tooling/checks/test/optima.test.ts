import { readFileSync } from 'node:fs';
import { expectOptima } from '@pathwise/testing';
import { it } from 'vitest';
import { builtLearners } from '../packages.js';

const learners = await builtLearners();
const { X, probes, targets, cases } = JSON.parse(
  readFileSync(new URL('../optima/penguins.json', import.meta.url), 'utf8'),
);

it.each(cases)('$learner meets CVXOPT on penguins, for $options', ({ learner, target, ...optima }) => {
  const found = learners.find(({ id }) => id === learner);
  expectOptima(found, { X, y: target && targets[target], probes }, optima);
});
