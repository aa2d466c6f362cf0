import { option } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';

/** The options that `costSensitiveSvm` has beside those of every kernel learner. */
export interface CostSensitiveSvmOptions {
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
  /** C₊, the cost of missing a row of the second class. Above 0. Default: 1. */
  readonly costPositive: number;
  /** C₋, at least 1. The first class gets the weight 2C₋ − 1 and the margin 1 / (2C₋ − 1). Default: 1. */
  readonly costNegative: number;
}

/**
 * A two-class SVM with the cost-sensitive hinge loss (Gu et al. 2018), which changes the negative class's margin as
 * well as its weight.
 *
 * @example
 * const model = costSensitiveSvm.fit(X, y, { costPositive: 5, costNegative: 2 });
 */
export const costSensitiveSvm: KernelLearner<CostSensitiveSvmOptions, 'classification'> = defineLearner({
  id: 'cost-sensitive-svm',
  task: 'classification',
  options: {
    C: optionC,
    costPositive: option.number({ help: 'The cost of missing a row of the second class', default: 1, above: 0 }),
    costNegative: option.number({ help: 'The cost of missing a row of the first class', default: 1, atLeast: 1 }),
  },
  // The margin is not affine in costNegative, so that has no path; an update still reaches any value exactly.
  paths: { C: pathOverC, costPositive: { defaultRange: [0.01, 100], domain: [0, Infinity] } },
  metric: ({ costPositive, costNegative }) =>
    costPositive === costNegative
      ? undefined
      : {
          type: 'cost',
          costs: [
            [0, costNegative],
            [costPositive, 0],
          ],
        },
  describe: ({ C, costPositive, costNegative }: CostSensitiveSvmOptions) => ({
    C,
    constraints: [{ relation: '=', rightSide: 0 }],
    hinges: (target) =>
      target === 1
        ? [{ code: 1, margin: 1, weight: costPositive, equalities: [1] }]
        : [{ code: -1, margin: 1 / (2 * costNegative - 1), weight: 2 * costNegative - 1, equalities: [-1] }],
    setOf: elbowSets,
  }),
});
