import { defineLearner, elbowSets, type KernelLearner } from '@pathwise/kernel-machine';
import { optionNu, pathOverNu } from '@pathwise/kernel-machine/authoring';

/** The options that `oneClassSvm` has beside those of every kernel learner. */
export interface OneClassSvmOptions {
  /** In (0, 1]: an upper bound on the share of outliers, and a lower one on that of support vectors. Default: 0.5. */
  readonly nu: number;
}

/**
 * Novelty detection (Schölkopf et al. 2001): `predict` gives 1 for a usual row and −1 for an outlier. It minimizes
 * ½‖w‖² − νnρ + Σ max(0, ρ − ⟨w, φ(x)⟩), and its score is ⟨w, φ(x)⟩ − ρ, as in LIBSVM.
 *
 * @example
 * const verdicts = oneClassSvm.fit(X, null, { nu: 0.05 }).predict(X);
 */
export const oneClassSvm: KernelLearner<OneClassSvmOptions, 'novelty'> = defineLearner({
  id: 'one-class-svm',
  task: 'novelty',
  options: { nu: optionNu('At least the share of outliers, and at most that of support vectors') },
  paths: { nu: pathOverNu },
  describe: ({ nu }: OneClassSvmOptions, { totalWeight }) => ({
    // Σα = νn, whose multiplier is the intercept −ρ.
    constraints: [{ relation: '=', rightSide: nu * totalWeight }],
    hinges: () => [{ code: 1, margin: 0, weight: 1, equalities: [1] }],
    setOf: elbowSets,
  }),
});
