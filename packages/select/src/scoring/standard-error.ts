import type { Outputs } from '../jobs/job.js';
import type { SettledMetric } from './metrics.js';
import { scoreOutputs } from './scoring.js';
import type { Study } from '../studies/study.js';

const GROUPS_OF_ONE_SET = 10;

/**
 * The jackknife over folds, which suits any pooled metric; for a mean over equal folds it is the deviation of the
 * folds' scores over √folds. A single validation set is dealt into ten groups.
 */
export function standardErrorOf({ folds, truth }: Study, metric: SettledMetric, outputs: Outputs): number {
  const groupOf = folds.flatMap((rows, fold) => rows.map((_, k) => (folds.length > 1 ? fold : k % GROUPS_OF_ONE_SET)));
  const scores = [...new Set(groupOf)]
    .map((group) => truth.weights.map((weight, row) => (groupOf[row] === group ? 0 : weight)))
    .map((weights) => scoreOutputs(metric, { ...truth, weights }, outputs))
    .filter(Number.isFinite);
  if (scores.length < 2) return 0;
  const mean = scores.reduce((sum, score) => sum + score) / scores.length;
  return Math.sqrt((1 - 1 / scores.length) * scores.reduce((sum, score) => sum + (score - mean) ** 2, 0));
}
