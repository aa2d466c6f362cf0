import { defineLearner, type KernelLearner } from '@pathwise/kernel-machine';
import { pathOverNu } from '@pathwise/kernel-machine/authoring';
import { oneClassSvm } from './one-class-svm.js';

/** The options that `svdd` has beside those of every kernel learner. */
export interface SvddOptions {
  /**
   * In (0, 1]: an upper bound on the share of rows outside the ball, and a lower one on that of support vectors.
   * Default: 0.5.
   */
  readonly nu: number;
}

/**
 * The smallest ball around the rows: minimize R² + Σ max(0, ‖φ(x) − a‖² − R²) / νn (Tax and Duin 2004). The score is R²
 * − ‖φ(x) − a‖². The system is written in w = νn · a, which makes it affine in ν.
 *
 * @example
 * const isInside = svdd.fit(X, null, { nu: 0.05 }).predict(X);
 */
export const svdd: KernelLearner<SvddOptions, 'novelty'> = defineLearner({
  id: 'svdd',
  task: 'novelty',
  options: { nu: oneClassSvm.options.nu },
  paths: { nu: pathOverNu },
  describe({ nu }: SvddOptions, { totalWeight }) {
    const mass = nu * totalWeight;
    return {
      constraints: [{ relation: '=', rightSide: mass }],
      hinges: (_, { selfKernel }) => [{ code: 1, margin: (mass * selfKernel) / 2, weight: 1, equalities: [1] }],
      selfKernelFactor: -mass / 2,
      scale: () => 2 / mass,
    };
  },
});
