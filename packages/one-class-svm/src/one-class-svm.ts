import { option } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, tuningOfNu } from '@pathwise/kernel-machine';

export interface OneClassSvmOptions {
  readonly nu: number;
}

/** minimize ½‖w‖² − νnρ + Σ max(0, ρ − ⟨w, φ(x)⟩) (Schölkopf et al. 2001). The score is ⟨w, φ(x)⟩ − ρ, as in LIBSVM. */
export const oneClassSvm: KernelLearner<OneClassSvmOptions, 'novelty'> = defineLearner({
  id: 'one-class-svm',
  task: 'novelty',
  options: {
    nu: option.number({
      help: 'At least the share of outliers, and at most that of support vectors',
      default: 0.5,
      above: 0,
      atMost: 1,
      tuning: tuningOfNu,
    }),
  },
  paths: { nu: { defaultRange: [0.01, 1], domain: [0, 1] } },
  describe: ({ nu }: OneClassSvmOptions, { totalWeight }) => ({
    // Σα = νn, whose multiplier is the intercept −ρ.
    constraints: [{ relation: '=', rightSide: nu * totalWeight }],
    hinges: () => [{ code: 1, margin: 0, weight: 1, equalities: [1] }],
    setOf: elbowSets,
  }),
});
