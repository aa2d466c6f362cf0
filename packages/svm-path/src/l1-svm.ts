import { option } from '@pathwise/core';
import { type Constraint, defineLearner, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';

export interface L1SvmOptions {
  /** The cost of the loss against ‖β‖₁. */
  readonly C: number;
}

/**
 * The 1-norm SVM, which selects features: minimize ‖β‖₁ + C · Σ max(0, 1 − s(β · x + b)) (Zhu et al. 2003). It is a linear
 * program, so its scores are constant between the breakpoints of C.
 */
export const l1Svm: KernelLearner<L1SvmOptions, 'classification'> = defineLearner({
  id: 'l1-svm',
  task: 'classification',
  multiclass: 'one-vs-one',
  options: { C: optionC },
  kernel: option.data({
    help: 'The kernel, which is always linear',
    default: { type: 'linear' },
    expected: 'linear',
    accepts: (value) => value === 'linear' || JSON.stringify(value) === '{"type":"linear"}',
  }),
  paths: { C: pathOverC },
  describe: ({ C }: L1SvmOptions, { featureCount }) => ({
    C,
    // Σ sα = 0 and ±Σ sαx ≤ 1, whose multipliers are b and the positive and negative parts of β.
    constraints: [
      { relation: '=', rightSide: 0 },
      ...new Array<Constraint>(2 * featureCount).fill({ relation: '<=', rightSide: 1 }),
    ],
    hinges(target, { features }) {
      const sign = target === 1 ? 1 : -1;
      const signed = Array.from(features, (value) => sign * value);
      return [{ code: 0, margin: 1, weight: 1, equalities: [sign, ...signed, ...signed.map((value) => -value)] }];
    },
    linearPart: (multipliers) =>
      multipliers.slice(1, 1 + featureCount).map((plus, k) => plus - multipliers[1 + featureCount + k]),
  }),
});
