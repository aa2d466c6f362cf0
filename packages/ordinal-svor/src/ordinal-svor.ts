import { option } from '@pathwise/core';
import { defineLearner, elbowSets, type KernelLearner, optionC, pathOverC } from '@pathwise/kernel-machine';
import { formulations } from './formulations.js';

/** The options that `ordinalSvor` has beside those of every kernel learner. */
export interface OrdinalSvorOptions {
  /** The weight of the summed loss against ½‖w‖², above 0. A larger C fits the rows more closely. Default: 1. */
  readonly C: number;
  /**
   * A row meets every threshold (`'implicit'`, the default), or only its two neighbours. `'sum-of-margins'` throws
   * `NO_SOLUTION` if C times the smallest class's weight is below 1, or if w = 0.
   */
  readonly formulation: 'implicit' | 'explicit' | 'sum-of-margins';
}

/** What a model of `ordinalSvor` has beyond any kernel model. */
export interface OrdinalModelMembers {
  /** A row has the first rank whose threshold its score does not exceed, or else the last rank. */
  readonly thresholds: number[];
}

/**
 * Support vector ordinal regression: one score, and a threshold between each rank and the next.
 *
 * @example
 * const { thresholds } = ordinalSvor.fit(X, y, { order: ['low', 'middle', 'high'] });
 */
export const ordinalSvor: KernelLearner<OrdinalSvorOptions, 'ordinal', OrdinalModelMembers> = defineLearner({
  id: 'ordinal-svor',
  task: 'ordinal',
  options: {
    C: optionC,
    formulation: option.choice(['implicit', 'explicit', 'sum-of-margins'], {
      help: 'Which thresholds a row meets, and how',
      default: 'implicit',
    }),
  },
  paths: {
    C: {
      ...pathOverC,
      // In the sum of margins, each side of a threshold must carry Σα ≥ 1.
      feasible: ({ formulation }, { classWeights }) => [
        formulation === 'sum-of-margins' ? 1 / Math.min(...classWeights) : 0,
        Infinity,
      ],
    },
  },
  describe: ({ C, formulation }: OrdinalSvorOptions, { classWeights }) => ({
    C,
    ...formulations[formulation](classWeights.length - 1),
    setOf: elbowSets,
  }),
  extendModel: (model) => ({
    get thresholds() {
      return [...(model.expansion().thresholds ?? [])];
    },
  }),
});
