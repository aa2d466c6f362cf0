import { type ClassWeights, option, type OptionSpecs } from '@pathwise/core';
import { type Kernel, kernelOption, tuningOfC } from '@pathwise/kernel-machine';

export const ID = 'quadratic-svm';

export interface QuadraticSvmOptions {
  readonly C: number;
  readonly loss: 'squared-hinge' | 'huber';
  /** ρ: rows whose margin is at least this have no loss. */
  readonly margin: number;
  /** h: the Huber loss is linear for rows that miss the margin by more than this. */
  readonly huberWidth: number;
  readonly intercept: 'penalized' | 'none';
  readonly kernel: Kernel;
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
