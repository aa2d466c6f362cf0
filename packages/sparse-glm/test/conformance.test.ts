import { checkLearner } from '@pathwise/conformance';
import { describe, it } from 'vitest';
import { sparseGlm } from '../src/index.js';

const families = ['gaussian', 'logistic', 'poisson', 'gamma', 'inverse-gaussian', 'convex-inverse-gaussian'];
const modes = [{}, { groups: [[0, 2]], l2: 0.05, intercept: 'penalized' }, { unpenalized: [2], intercept: 'none' }];

const concave = [{ penalty: 'scad' }, { penalty: 'mcp', family: 'poisson', l2: 0.05 }];

describe.each([
  ...families.flatMap((family) => modes.map((mode) => ({ family, l1: 0.2, ...mode }))),
  ...modes.map((mode) => ({ family: 'multinomial', l1: 0.2, ...mode })),
  ...concave.map((mode) => ({ family: 'gaussian', l1: 0.2, ...mode })),
])('sparseGlm with %j', (options) => {
  const target = options.family === 'gaussian' ? undefined : (value) => Math.exp(value / 3);
  checkLearner(sparseGlm, { options, target, test: it });
});
