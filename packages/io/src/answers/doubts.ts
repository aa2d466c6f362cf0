// The rows whose labels a model that has not seen them disagrees with most (as in Northcutt, Jiang and Chuang 2021).
import { type Label, PathwiseError, type RunControls } from '@pathwise/core';
import { indexOfLargest } from '@pathwise/core/authoring';
import { sizeOfMiss } from '@pathwise/predict/internal';
import type { Derivation } from '../pipelines/derivation.js';
import { type Key, shownKey, sortedKeys } from '../rows/keys.js';

/** A training row whose label may be wrong. */
export interface Doubt<Target extends Label = Label> {
  /** As in `keys`. */
  readonly key: Key;
  /** The label that it has. */
  readonly label: Target;
  /** The likeliest class, or the prediction, by a model that was fitted without it. */
  readonly suggestion: Target;
  /**
   * For classes, from 0 to 1: a half, and half of what the likeliest other class leads the label by in probability. For
   * a regression, the miss as a multiple of the median one for such a row.
   */
  readonly doubt: number;
}

export function doubtsOf(derivation: Derivation, controls: RunControls): Doubt[] {
  const { rows, preparation, parts } = derivation;
  if (parts.task === 'novelty')
    throw new PathwiseError('UNSUPPORTED', 'A novelty detector learns from no labels, so it has none to doubt.');
  const { calibration, heldOut, answers } = derivation.calibrateAll(controls);
  const { labels, predictions, probabilities = [] } = answers();
  const { entries, X, y } = derivation.follower.examples;
  const judge = (row: number, k: number): Pick<Doubt, 'suggestion' | 'doubt'> => {
    if (calibration.kind === 'intervals') {
      const { reaches, residuals } = calibration;
      const usual = residuals[residuals.length >> 1] || residuals[residuals.length - 1] || 1;
      const size = sizeOfMiss(reaches, X[row], heldOut.scores[k][0], y[row] as number);
      return { suggestion: predictions[k], doubt: size / usual };
    }
    const own = calibration.classes.indexOf(labels[k] as Label);
    const rival = Math.max(...probabilities[k].filter((_, other) => other !== own));
    const suggestion = calibration.classes[indexOfLargest(probabilities[k])];
    return { suggestion, doubt: (1 + rival - (probabilities[k][own] ?? 0)) / 2 };
  };
  const keys = new Map(rows.entries.map((entry, row) => [entry, shownKey(rows.keys[row], preparation.schema)]));
  const places = new Map(sortedKeys(rows.keys, preparation.schema).map((key, place) => [key, place]));
  const placeOf = ({ key }: Doubt): number => places.get(key) as number;
  return heldOut.rows
    .map((row, k) => ({ key: keys.get(entries[row]) as Key, label: labels[k] as Label, ...judge(row, k) }))
    .sort((a, b) => b.doubt - a.doubt || placeOf(a) - placeOf(b));
}
