import { type Intercept, option } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';
import { costMembers, type QuantilePathMembers } from './cost-path.js';

/** The options that `quantileSvm` has beside those of every kernel learner. */
export interface QuantileSvmOptions {
  /** The cost of a false positive as a share of both costs, from 0 to 1. The second class is positive. Default: 0.5. */
  readonly tau: number;
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
  /** Whether there is an intercept, and whether it is regularized like a weight. Default: `'penalized'`. */
  readonly intercept: Intercept;
}

/**
 * The SVM whose boundary estimates P(second class | x) = τ (Yu, Vishwanathan and Zhang 2009). One path gives the
 * classifier for every ratio of costs.
 *
 * @example
 * const model = quantileSvm.path(X, y).forCosts({ falsePositive: 1, falseNegative: 5 });
 */
export const quantileSvm: KernelLearner<QuantileSvmOptions, 'classification', unknown, QuantilePathMembers> =
  defineLearner({
    id: 'quantile-svm',
    task: 'classification',
    options: {
      tau: option.number({
        help: 'The cost of a false positive, as a share of both costs',
        default: 0.5,
        atLeast: 0,
        atMost: 1,
      }),
      C: optionC,
      intercept: option.intercept('penalized'),
    },
    paths: { tau: { defaultRange: [0, 1], domain: [0, 1] }, C: pathOverC },
    metric: ({ tau }: QuantileSvmOptions) =>
      tau === 0.5
        ? undefined
        : {
            type: 'cost',
            costs: [
              [0, 2 * tau],
              [2 * (1 - tau), 0],
            ],
          },
    describe: ({ tau, C, intercept }: QuantileSvmOptions) => ({
      C,
      kernelConstant: intercept === 'penalized' ? 1 : 0,
      constraints: intercept === 'free' ? [{ relation: '=', rightSide: 0 }] : [],
      hinges(target) {
        const [sign, weight] = target === 1 ? [1, 2 * (1 - tau)] : [-1, 2 * tau];
        return [{ code: sign, margin: 1, weight, equalities: intercept === 'free' ? [sign] : [] }];
      },
      setOf: elbowSets,
    }),
    extendPath: costMembers,
  });
