import type { Outputs } from '../jobs/job.js';
import { logLosses, weightedMean } from './log-loss.js';
import { logLossFactor, needsProbabilities, type SettledMetric } from './metrics.js';
import { scoreOutputs } from './scoring.js';
import type { Truth } from './truth.js';
import type { Study } from '../studies/study.js';

const GROUPS_OF_ONE_SET = 10;

/** The standard error of a statistic, from its values with each group of rows left out in turn. */
export function jackknife(values: readonly number[]): number {
  const scores = values.filter(Number.isFinite);
  if (scores.length < 2) return 0;
  const mean = scores.reduce((sum, score) => sum + score) / scores.length;
  return Math.sqrt((1 - 1 / scores.length) * scores.reduce((sum, score) => sum + (score - mean) ** 2, 0));
}

/** The score without each group of rows. */
export function scoresWithout(
  groupOf: readonly number[],
  metric: SettledMetric,
  truth: Truth,
  outputs: Outputs,
): number[] {
  // One temperature serves all, since fitting it is most of the work.
  const losses = needsProbabilities(metric) && logLosses(truth, outputs);
  return [...new Set(groupOf)]
    .map((group) => truth.weights.map((weight, row) => (groupOf[row] === group ? 0 : weight)))
    .map((weights) =>
      losses
        ? logLossFactor(metric) * weightedMean(losses, weights)
        : scoreOutputs(metric, { ...truth, weights }, outputs),
    );
}

/**
 * The jackknife over folds, which suits any pooled metric; for a mean over equal folds it is the deviation of the
 * folds' scores over √folds. A single validation set is dealt into ten groups. Folds beyond `most` join earlier ones.
 */
export function standardErrorOf(
  { folds, truth }: Study,
  metric: SettledMetric,
  outputs: Outputs,
  most = Infinity,
): number {
  const groupOf = folds.flatMap((rows, fold) =>
    rows.map((_, k) => (folds.length > 1 ? fold % most : k % GROUPS_OF_ONE_SET)),
  );
  return jackknife(scoresWithout(groupOf, metric, truth, outputs));
}
