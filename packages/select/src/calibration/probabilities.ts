import type { Label, Learner } from '@pathwise/core';
import { traitsOf } from '@pathwise/core';
import { type Calibration, coupledProbabilities } from '@pathwise/predict/internal';
import { type Metric, readMetric, type SettledMetric, suitedMetric } from '../scoring/metrics.js';
import type { Truth } from '../scoring/truth.js';
import { decidingCosts, statedCosts } from './decisions.js';
import { fitPairSigmoids } from './sigmoid.js';
import { simplestSigmoids } from './temperature.js';

type Options = Readonly<Record<string, unknown>>;

/** What the mistakes of a classifier cost. */
export interface Stakes {
  /** By the options that it was fitted with. */
  readonly fitted?: SettledMetric;
  /** By the user's metric, or else by the options that they gave. */
  readonly deciding?: SettledMetric;
}

/** `asked` are those of the `options` that the user gave. Class weights that a search chose are no wish of theirs. */
export function stakesOf(
  learner: Learner,
  classes: readonly Label[],
  { options, asked = options, metric }: { options: Options; asked?: Options; metric?: Metric },
): Stakes {
  const { task } = traitsOf(learner, options);
  const ownOf = (given: Options): SettledMetric | undefined => {
    const suited = suitedMetric(learner, task, classes, given);
    return suited && suited !== 'rank-error' ? readMetric(suited, task, classes, options) : undefined;
  };
  const type = typeof metric === 'object' ? metric.type : metric;
  const isDeciding = ['cost', 'balanced-error', 'f1', 'rank-error'].includes(type as string);
  return { fitted: ownOf(options), deciding: isDeciding ? readMetric(metric, task, classes, options) : ownOf(asked) };
}

/** A calibration, and the probabilities that it gives the held-out rows. */
export interface Calibrated {
  readonly calibration: Calibration & { readonly kind: 'probabilities' };
  probabilities(): number[][];
}

/** From each held-out row's scores, as `rivalScoresOf` gives them. A target of −1 is none of them. */
export function calibrateProbabilities(
  classes: readonly Label[],
  truth: Truth,
  pairScores: readonly (readonly number[])[],
  { fitted, deciding }: Stakes,
): Calibrated {
  const { length } = classes;
  const own = statedCosts(fitted, truth, length);
  // A model that was fitted with costs draws its boundary where they balance.
  const oddsOf = (first: number, second: number): number =>
    own && own[first][second] > 0 && own[second][first] > 0 ? Math.log(own[first][second] / own[second][first]) : 0;
  const separate = fitPairSigmoids(pairScores, truth, length, oddsOf);
  const sigmoids = own ? separate : simplestSigmoids(separate, pairScores, { ...truth, classCount: length });
  const probabilities = (): number[][] => pairScores.map((scores) => coupledProbabilities(sigmoids, scores, length));
  const costs = decidingCosts(deciding, truth, probabilities, length);
  return {
    calibration: { kind: 'probabilities', classes: [...classes], sigmoids, ...(costs && { costs }) },
    probabilities,
  };
}
