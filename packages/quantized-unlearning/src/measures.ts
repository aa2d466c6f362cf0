import { type Label, PathwiseError, type RowsInput } from '@pathwise/core';
import { checkKeys, indexOfLargest, readLabels, softmax } from '@pathwise/core/authoring';
import type { Classifier } from './integer-inference.js';

/** All are shares, from 0 to 1. */
export interface UnlearningScores {
  /** The share of the removed rows that are classified rightly. */
  readonly forgetAccuracy: number;
  /** The same for the rows that remain. */
  readonly retainAccuracy: number;
  /** The same for rows that were never learned. */
  readonly testAccuracy: number;
  /** The share of the removed rows that an attack on the model's confidence takes for unseen. */
  readonly membership: number;
}

type Rows = { readonly X: RowsInput; readonly y: ArrayLike<Label> };

function judge(model: Classifier, name: string, rows: Rows): { accuracy: number; confidences: number[] } {
  const scores = model.classScores(rows?.X);
  if (scores.length === 0) throw new PathwiseError('INVALID_DATA', `${name} has no rows. Give at least one.`);
  const targets = readLabels(rows.y, scores.length, { task: 'classification' }, model.classes[0]).map((label) =>
    model.classes.indexOf(label as Label),
  );
  return {
    accuracy: scores.filter((row, at) => indexOfLargest(row) === targets[at]).length / scores.length,
    confidences: scores.map((row, at) => softmax(row)[targets[at]] ?? 0),
  };
}

/** The confidence up to which rows are best called unseen, with seen and unseen rows weighing the same in all. */
function attackThreshold(seen: readonly number[], unseen: readonly number[]): number {
  const votes = [
    ...seen.map((value) => [value, -1 / seen.length]),
    ...unseen.map((value) => [value, 1 / unseen.length]),
  ].sort(([a], [b]) => a - b);
  let [threshold, best, sum] = [0, 0, 0];
  votes.forEach(([value, vote], k) => {
    sum += vote;
    if (sum > best && value !== votes[k + 1]?.[0]) [threshold, best] = [value, sum];
  });
  return threshold;
}

/** For any classifier whose scores are logits. When a whole class is removed, leave it out of `test`. */
export function unlearningScores(
  model: Classifier,
  sets: { readonly forget: Rows; readonly retain: Rows; readonly test: Rows },
): UnlearningScores {
  const names = ['forget', 'retain', 'test'] as const;
  checkKeys('unlearningScores', sets, names);
  const [forget, retain, test] = names.map((name) => judge(model, name, sets[name]));
  const threshold = attackThreshold(retain.confidences, test.confidences);
  const membership = forget.confidences.filter((value) => value <= threshold).length / forget.confidences.length;
  return { forgetAccuracy: forget.accuracy, retainAccuracy: retain.accuracy, testAccuracy: test.accuracy, membership };
}

/** The mean absolute difference of the four scores from those of a retrained model. */
export function averageGap(scores: UnlearningScores, retrained: UnlearningScores): number {
  const names = ['forgetAccuracy', 'retainAccuracy', 'testAccuracy', 'membership'] as const;
  return names.reduce((sum, name) => sum + Math.abs(scores[name] - retrained[name]), 0) / names.length;
}
