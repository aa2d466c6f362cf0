import type { HeldOutScores, Label, Model, RowsInput } from '@pathwise/core';
import { classIndices, indexOfLargest, voteCounter } from '@pathwise/core/authoring';
import { concatenate } from '../studies/data.js';
import type { Outputs } from '../jobs/job.js';
import { certaintyOf, marginsOf } from './log-loss.js';
import { needsProbabilities, needsScores, type SettledMetric } from './metrics.js';
import { firstLargest, roundingOf } from './ties.js';

export function outputsOf(
  model: Model,
  rows: RowsInput,
  classes: readonly Label[],
  metric: SettledMetric,
  wantsMargins = false,
): Outputs {
  const predicted = model.predict(rows);
  return {
    predictions: Float64Array.from(classes.length > 0 ? classIndices(predicted, classes) : (predicted as number[])),
    ...(needsScores(metric) && { scores: Float64Array.from(model.decisionFunction(rows)) }),
    ...(needsProbabilities(metric) && certaintyOf(model, rows, classes, wantsMargins)),
  };
}

/** The outputs that a model with these scores would give. For a novelty detector, a score of 0 is usual. */
export function outputsOfScores(
  { decision, classes: own, scores }: HeldOutScores,
  rowCount: number,
  { classes, metric, isNovelty }: { classes: readonly Label[]; metric: SettledMetric; isNovelty: boolean },
): Outputs {
  if (classes.length === 0) return { predictions: scores };
  const columns = scores.length / rowCount;
  const positions = classIndices(own, classes);
  const countVotes = voteCounter(own.length);
  const rounding = roundingOf(scores);
  const classOf = (row: Float64Array): number => {
    if (isNovelty) return Number(row[0] >= -rounding);
    if (decision === 'largest') return positions[firstLargest(row, 0, columns, rounding)];
    if (decision === 'votes') return positions[indexOfLargest(countVotes(row.map((score) => score - rounding)))];
    const rank = row.findIndex((score) => !(score > rounding));
    return positions[rank < 0 ? columns : rank];
  };
  const byRow = (read: (row: Float64Array) => number): Float64Array =>
    new Float64Array(rowCount).map((_, r) => read(scores.subarray(r * columns, (r + 1) * columns)));
  return {
    predictions: byRow(classOf),
    ...(needsScores(metric) && { scores: byRow((row) => (columns === 1 ? row[0] : (row[1] - row[0]) / 2)) }),
    ...(needsProbabilities(metric) && { margins: marginsOf(scores, decision, positions, classes.length) }),
  };
}

/** The outputs of several folds as one, in their order. */
export function joinOutputs(parts: readonly Outputs[]): Outputs {
  const join = (key: keyof Outputs): Float64Array => concatenate(parts.flatMap((part) => part[key] ?? []));
  return {
    predictions: join('predictions'),
    scores: parts[0].scores && join('scores'),
    pairScores: parts[0].pairScores && join('pairScores'),
    margins: parts[0].margins && join('margins'),
    probabilities: parts[0].probabilities && join('probabilities'),
  };
}
