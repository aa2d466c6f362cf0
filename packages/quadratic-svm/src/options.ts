import { type ClassWeights, option, type OptionSpecs } from '@pathwise/core';
import type { Kernel } from '@pathwise/kernel-machine';
import { kernelOption, tuningOfC } from '@pathwise/kernel-machine/authoring';

export const ID = 'quadratic-svm';

/** The options of `quadraticSvm`. */
export interface QuadraticSvmOptions {
  /** The weight of the summed loss against ½‖w‖², above 0; twice the C of scikit-learn's `LinearSVC`. Default: 1. */
  readonly C: number;
  /** Quadratic for every row inside the margin, or linear beyond `huberWidth`. Default: `'squared-hinge'`. */
  readonly loss: 'squared-hinge' | 'huber';
  /** ρ: rows whose margin is at least this have no loss. Default: 1. */
  readonly margin: number;
  /** h: the Huber loss is linear for rows that miss the margin by more than this. Default: 2. */
  readonly huberWidth: number;
  /** `'penalized'`, the default, adds 1 to the kernel. The paper has `'none'`. */
  readonly intercept: 'penalized' | 'none';
  /** How rows are compared. Default: RBF, with a gamma that suits the rows. */
  readonly kernel: Kernel;
  /** A factor on the weights of each class, by label, or `'balanced'`. By default all are 1. */
  readonly classWeights?: ClassWeights;
}

export const optionSpecs: OptionSpecs<QuadraticSvmOptions> = {
  C: option.number({ help: 'The weight of the summed loss against ½‖w‖²', default: 1, above: 0, tuning: tuningOfC }),
  loss: option.choice(['squared-hinge', 'huber'], {
    help: 'Quadratic for every row inside the margin, or linear beyond huberWidth',
    default: 'squared-hinge',
  }),
  margin: option.number({ help: 'The margin from which a row has no loss', default: 1, above: 0 }),
  huberWidth: option.number({ help: "The width of the Huber loss's quadratic part", default: 2, above: 0 }),
  intercept: option.choice(['penalized', 'none'], {
    help: 'Whether there is an intercept, regularized like a weight',
    default: 'penalized',
  }),
  kernel: kernelOption,
  classWeights: option.classWeights(),
};
