import type { Design } from '../problem/design.js';
import { type Penalty, penaltyValue } from '../problem/penalty.js';

/** Halves the step from w to `aim` until the objective does not rise beyond rounding. */
export function backtrack(
  design: Design,
  penalty: Penalty,
  w: Float64Array,
  aim: Float64Array,
): Float64Array | undefined {
  const objectiveAt = (at: Float64Array): number =>
    design.totalLoss(design.scores(penalty.columns, at)) + penaltyValue(penalty, at);
  const present = objectiveAt(w);
  for (let share = 1; share > 1e-30; share /= 2) {
    const next = share === 1 ? aim : w.map((value, j) => value + share * (aim[j] - value));
    if (objectiveAt(next) <= present + 1e-13 * Math.abs(present)) return next;
  }
  return undefined;
}
