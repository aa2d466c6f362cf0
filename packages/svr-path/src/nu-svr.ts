import { defineLearner, type KernelLearner, optionC, pathOverC, tubeSets } from '@pathwise/kernel-machine';
import { optionNu, pathOverNu } from '@pathwise/kernel-machine/authoring';

/** The options that `nuSvr` has beside those of every kernel learner. */
export interface NuSvrOptions {
  /** The weight of the summed loss against ½‖w‖², above 0. It should grow with the spread of the target. Default: 1. */
  readonly C: number;
  /**
   * In (0, 1]: an upper bound on the share of rows outside the tube, and a lower one on that of support vectors.
   * Default: 0.5.
   */
  readonly nu: number;
}

/** What a model of `nuSvr` has beyond any kernel model. */
export interface NuSvrModelMembers {
  /** Half the width of the tube that was found. */
  readonly epsilon: number;
}

/**
 * Support vector regression that finds its own tube (Schölkopf et al. 2000). It minimizes ½‖w‖² + C · (νnε + Σ max(0,
 * |y − f(x)| − ε)) over ε ≥ 0 as well.
 *
 * @example
 * const { epsilon } = nuSvr.fit(X, y, { nu: 0.2 });
 */
export const nuSvr: KernelLearner<NuSvrOptions, 'regression', NuSvrModelMembers> = defineLearner({
  id: 'nu-svr',
  task: 'regression',
  options: {
    C: optionC,
    nu: {
      ...optionNu('At least the share of rows outside the tube, and at most that of support vectors'),
      tuning: () => ({ start: 1 / 2, range: [1 / 8, 1], limits: [1 / 128, 1] }),
    },
  },
  paths: { C: pathOverC, nu: pathOverNu },
  describe: ({ C, nu }: NuSvrOptions, { totalWeight }) => ({
    C,
    // The multipliers are the intercept and ε.
    constraints: [
      { relation: '=', rightSide: 0 },
      { relation: '<=', rightSide: C * nu * totalWeight },
    ],
    hinges: (y) => [1, -1].map((sign) => ({ code: sign, margin: sign * y, weight: 1, equalities: [sign, 1] })),
    setOf: tubeSets,
  }),
  extendModel: (model) => ({
    get epsilon() {
      return Math.max(0, model.multipliers()[1]);
    },
  }),
});
