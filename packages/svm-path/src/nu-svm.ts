import { PathwiseError } from '@pathwise/core';
import { elbowSets, type KernelLearner } from '@pathwise/kernel-machine';
import { defineNarrowLearner, optionNu, pathOverNu } from '@pathwise/kernel-machine/authoring';

/** The options that `nuSvm` has beside those of every kernel learner. */
export interface NuSvmOptions {
  /**
   * In (0, 1]: an upper bound on the share of margin errors, and a lower one on that of support vectors. It can be at
   * most twice the smaller class's share. Default: 0.5.
   */
  readonly nu: number;
}

/**
 * The support vector classifier by the share ν of margin errors (Schölkopf et al. 2000). It minimizes ½‖w‖² − νnρ + Σ
 * max(0, ρ − s·f(x)), and divides scores by ρ, as LIBSVM does. A ν that is infeasible, or so small that overlapping
 * classes give w = 0, throws `NO_SOLUTION`.
 *
 * @example
 * const model = nuSvm.fit(X, y, { nu: 0.3 });
 */
export const nuSvm: KernelLearner<NuSvmOptions, 'classification'> = defineNarrowLearner({
  id: 'nu-svm',
  task: 'classification',
  multiclass: 'one-vs-one',
  options: {
    nu: optionNu('At least the share of margin errors, and at most that of support vectors'),
  },
  paths: {
    nu: {
      ...pathOverNu,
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
