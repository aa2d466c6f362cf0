import { option, type OptionSpecs } from '@pathwise/core';
import { spanAround } from '@pathwise/core/authoring';

/** The options of the extreme learning machines. */
export interface ElmOptions {
  /** The number of hidden nodes. Default: 100, or up to 400 for wider rows if `lambda` is left out too. */
  readonly nodes: number;
  /** The kind of hidden node. Default: `'sigmoid'`. */
  readonly activation: 'sigmoid' | 'multiquadric' | 'threshold' | 'gaussian';
  /**
   * The penalty on the squared output weights; 0 gives the least-squares fit of smallest norm. By default chosen by
   * leaving out each row of the first fit.
   */
  readonly lambda: number;
  /** Seeds every random choice. Default: 0. */
  readonly seed: number;
  /** The input weights of a node lie within ± this. By default 1, or less if a first fit that chooses `lambda` finds that better. */
  readonly weightRange?: number;
}

/** The checks, help and defaults of the options. */
export const elmOptions: OptionSpecs<ElmOptions> = {
  nodes: {
    ...option.integer({
      help: 'The number of hidden nodes. By default 100, or more for wider rows if lambda is left out too',
      atLeast: 1,
      atMost: 10_000,
    }),
    followsRows: true,
  },
  activation: option.choice(['sigmoid', 'multiquadric', 'threshold', 'gaussian'], {
    help: 'The kind of hidden node',
    default: 'sigmoid',
  }),
  lambda: {
    ...option.number({
      help: 'The penalty on the squared output weights; 0 gives the least-squares fit of smallest norm. By default chosen by leaving out each row of the first fit',
      atLeast: 0,
      tuning: ({ weight }) => spanAround(weight / 16, -10, 10),
    }),
    followsRows: true,
  },
  seed: option.seed(),
  weightRange: option.number({
    help: 'The input weights of a node lie within plus or minus this. By default 1, or less if that is chosen together with lambda',
    above: 0,
  }),
};
