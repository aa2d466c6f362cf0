import type { Expansion } from './expansion.js';

/**
 * Makes exact every tie that holds up to rounding: a score with zero or a threshold, or with its row's largest. Decisions
 * then do not depend on the order of the rows, or on the way by which the model was reached. In place.
 */
export function settleTies(
  { decision, scores: functions, thresholds = [0] }: Expansion,
  scores: Float64Array,
): Float64Array {
  const count = functions.length;
  for (let first = 0; first < scores.length; first += count) {
    const marks = decision === 'largest' ? [Math.max(...scores.subarray(first, first + count))] : thresholds;
    for (let k = 0; k < count; k++) {
      const { resolution = -1 } = functions[k];
      for (const mark of marks) if (Math.abs(scores[first + k] - mark) <= resolution) scores[first + k] = mark;
    }
  }
  return scores;
}
