import { type Intercept, option } from '@pathwise/core';
import { elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';
import { defineNarrowLearner } from '@pathwise/kernel-machine/authoring';

/** The options that `svm` has beside those of every kernel learner. */
export interface SvmOptions {
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
  /** By default `'free'`. `'penalized'` adds ½b² to the objective, as LIBLINEAR does. */
  readonly intercept?: Intercept;
}

/**
 * The support vector classifier, with an exact path over C (Hastie et al. 2004). It minimizes ½‖w‖² + C · Σ max(0, 1 −
 * s·f(x)), with s = +1 for the second class. More than two classes go one against one.
 *
 * @example
 * const model = svm.fit(X, y, { C: 10, kernel: 'rbf' });
 * model.update({ remove: [0] });
 * const softer = svm.path(X, y).at(0.1);
 */
export const svm: KernelLearner<SvmOptions, 'classification'> = defineNarrowLearner({
  id: 'svm',
  task: 'classification',
  multiclass: 'one-vs-one',
  options: {
    C: optionC,
    // With no default of its own, it stays out of the files that do not use it, which earlier releases can then read.
    intercept: option.choice(['free', 'penalized', 'none'], {
      help: 'Whether there is an intercept, and whether it is regularized (default: free)',
    }),
  },
  paths: { C: pathOverC },
  describe: ({ C, intercept = 'free' }: SvmOptions) => ({
    C,
    kernelConstant: Number(intercept === 'penalized'),
    // Σ sα = 0, whose multiplier is the intercept.
    constraints: intercept === 'free' ? [{ relation: '=', rightSide: 0 }] : [],
    hinges(target) {
      const sign = target === 1 ? 1 : -1;
      return [{ code: sign, margin: 1, weight: 1, equalities: intercept === 'free' ? [sign] : [] }];
    },
    setOf: elbowSets,
  }),
});
