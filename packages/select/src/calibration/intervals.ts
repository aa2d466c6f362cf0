import { sumOf } from '@pathwise/core/authoring';
import type { Calibration } from '@pathwise/predict/internal';
import type { Truth } from '../scoring/truth.js';

const MOST_RESIDUALS = 1999;

/** The k-th of m residuals is exceeded by a new one with a chance of about 1 − k / (m + 1), however they are thinned. */
export function calibrateIntervals({ targets, weights }: Truth, predictions: Float64Array): Calibration {
  const sizes = targets.map((target, row) => Math.abs(target - predictions[row]));
  const order = Int32Array.from(sizes.keys()).sort((a, b) => sizes[a] - sizes[b]);
  const [count, total] = [Math.min(sizes.length, MOST_RESIDUALS), sumOf(weights)];
  const residuals: number[] = [];
  let below = 0;
  for (const row of order) {
    below += weights[row];
    while ((residuals.length + 1) / (count + 1) <= below / total && residuals.length < count)
      residuals.push(sizes[row]);
  }
  return { kind: 'intervals', residuals };
}
