import { PathwiseError, type RunControls } from '@pathwise/core';
import { classIndices, quote, sumOf, type TrainingSet } from '@pathwise/core/authoring';
import type { Traced } from '../path/traced.js';
import { predictionChanges } from './prediction-changes.js';
import { followSigns } from './sign-changes.js';
import type { Jump } from './steps.js';

/** Each pair of a positive and a negative row is followed on its own. */
const MOST_AUC_PAIRS = 2 ** 22;

export type HeldOut = Pick<TrainingSet, 'rows' | 'labels' | 'weights'>;

/** The weighted share of rows that are misclassified. */
export function errorJumps(traced: Traced, { rows, labels, weights }: HeldOut, controls: RunControls): Jump[] {
  const total = sumOf(weights);
  if (!(total > 0))
    throw new PathwiseError('INVALID_DATA', 'There is no validation row with a positive weight. Give at least one.');
  const isWrong = rows.map(() => 0);
  return predictionChanges(traced, rows, controls).map(({ at, row, label }) => {
    const wasWrong = isWrong[row];
    isWrong[row] = Number(label !== labels[row]);
    return { at, by: ((isWrong[row] - wasWrong) * weights[row]) / total };
  });
}

/** The area under the ROC curve, with ties counted half. It jumps where a positive and a negative row change places. */
export function aucJumps(traced: Traced, { rows, labels, weights }: HeldOut, controls: RunControls): Jump[] {
  const { classes } = traced.problem;
  if (classes.length > 2)
    throw new PathwiseError('UNSUPPORTED', `AUC needs two classes, but there are ${classes.length}. Use the error.`);
  const truth = classIndices(labels, classes);
  const stranger = truth.indexOf(-1);
  if (stranger >= 0) {
    const place = `The label of validation row ${stranger} is ${quote(labels[stranger])}`;
    throw new PathwiseError('INVALID_DATA', `${place}. For AUC it must be one of ${quote(classes)}.`);
  }
  const [negatives, positives] = [0, 1].map((k) =>
    [...rows.keys()].filter((row) => truth[row] === k && weights[row] > 0),
  );
  const count = negatives.length * positives.length;
  if (count === 0)
    throw new PathwiseError('TOO_FEW_CLASSES', 'AUC needs held-out rows of both classes. Give more rows.');
  if (count > MOST_AUC_PAIRS) {
    const excess = `${count} pairs of a positive and a negative row, and the limit is ${MOST_AUC_PAIRS}`;
    throw new PathwiseError('TOO_LARGE', `The exact AUC would follow ${excess}. Hold out fewer rows.`);
  }
  const plus = Int32Array.from({ length: count }, (_, k) => positives[k % positives.length]);
  const minus = Int32Array.from({ length: count }, (_, k) => negatives[Math.floor(k / positives.length)]);
  const total = sumOf(positives.map((row) => weights[row])) * sumOf(negatives.map((row) => weights[row]));
  const byValue = new Map([[traced.range[0], total / 2]]);
  followSigns(traced, 0, rows, { plus, minus }, controls, (k, at, before, after) =>
    byValue.set(at, (byValue.get(at) ?? 0) + ((after - before) / 2) * weights[plus[k]] * weights[minus[k]]),
  );
  return Array.from(byValue, ([at, by]) => ({ at, by: by / total }));
}
