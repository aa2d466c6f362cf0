import { option } from '@pathwise/core';
import { defineLearner, type KernelLearner, optionC, pathOverC, tubeSets } from '@pathwise/kernel-machine';
import { type QuantileRegressionPathMembers, rearrangedMembers } from './rearrangement.js';

/** The options that `quantileRegression` has beside those of every kernel learner. */
export interface QuantileRegressionOptions {
  /** The share of targets that should lie below the prediction, from 0 to 1. Default: 0.5, the median. */
  readonly tau: number;
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
}

/**
 * Kernel quantile regression, with exact paths over τ and C. It minimizes ½‖w‖² + C · Σ pinball(y − f(x)), with slope τ
 * above the function and 1 − τ below it.
 *
 * @example
 * const intervals = quantileRegression.path(X, y).quantiles(X, [0.05, 0.95]);
 */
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
