import { option, PathwiseError } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, tuningOfNu } from '@pathwise/kernel-machine';

export interface NuSvmOptions {
  readonly nu: number;
}

/** minimize ½‖w‖² − νnρ + Σ max(0, ρ − s·f(x)) (Schölkopf et al. 2000). Scores are divided by ρ, as in LIBSVM. */
export const nuSvm: KernelLearner<NuSvmOptions, 'classification'> = defineLearner({
  id: 'nu-svm',
  task: 'classification',
  multiclass: 'one-vs-one',
  options: {
    nu: option.number({
      help: 'At least the share of margin errors, and at most that of support vectors',
      default: 0.5,
      above: 0,
      atMost: 1,
      tuning: tuningOfNu,
    }),
  },
  paths: {
    nu: {
      defaultRange: [0.01, 1],
      domain: [0, 1],
      // Each class carries half of Σα = νn.
      feasible: (_, { classWeights, totalWeight }) => [0, (2 * Math.min(...classWeights)) / totalWeight],
    },
  },
  describe: ({ nu }: NuSvmOptions, { totalWeight }) => ({
    // The multipliers are the intercept and −ρ.
    constraints: [
      { relation: '=', rightSide: 0 },
      { relation: '=', rightSide: nu * totalWeight },
    ],
    hinges(target) {
      const sign = target === 1 ? 1 : -1;
      return [{ code: sign, margin: 0, weight: 1, equalities: [sign, 1] }];
    },
    setOf: elbowSets,
    scale({ multipliers, norm }) {
      if (norm > 0 && multipliers[1] < 0) return -1 / multipliers[1];
      throw new PathwiseError(
        'NO_SOLUTION',
        `At nu = ${nu} the classes overlap so much that w = 0 and there is no margin. Raise nu, or use a more flexible kernel.`,
      );
    },
  }),
});
