import { type Intercept, option } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';
import { costMembers, type QuantilePathMembers } from './cost-path.js';

export interface QuantileSvmOptions {
  readonly tau: number;
  readonly C: number;
  readonly intercept: Intercept;
}

/** The SVM whose boundary estimates P(second class | x) = τ (Yu, Vishwanathan and Zhang 2009). */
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
