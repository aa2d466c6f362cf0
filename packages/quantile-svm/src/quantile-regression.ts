import { option } from '@pathwise/core';
import { defineLearner, type KernelLearner, optionC, pathOverC, tubeSets } from '@pathwise/kernel-machine';
import { type QuantileRegressionPathMembers, rearrangedMembers } from './rearrangement.js';

export interface QuantileRegressionOptions {
  readonly tau: number;
  readonly C: number;
}

/** minimize ½‖w‖² + C · Σ pinball(y − f(x)), with slope τ above the function and 1 − τ below it. */
export const quantileRegression: KernelLearner<
  QuantileRegressionOptions,
  'regression',
  unknown,
  QuantileRegressionPathMembers
> = defineLearner({
  id: 'quantile-regression',
  task: 'regression',
  options: { tau: option.number({ help: 'The quantile', default: 0.5, atLeast: 0, atMost: 1 }), C: optionC },
  paths: { tau: { defaultRange: [0, 1], domain: [0, 1] }, C: pathOverC },
  metric: () => ({ type: 'pinball' }),
  describe: ({ tau, C }: QuantileRegressionOptions) => ({
    C,
    constraints: [{ relation: '=', rightSide: 0 }],
    hinges: (y) => [
      { code: 1, margin: y, weight: tau, equalities: [1] },
      { code: -1, margin: -y, weight: 1 - tau, equalities: [-1] },
    ],
    // With no tube, the two elbows and the centre are all the function itself.
    setOf: (places) => (['left', 'right'].includes(tubeSets(places)) ? tubeSets(places) : 'elbow'),
  }),
  extendPath: rearrangedMembers,
});
