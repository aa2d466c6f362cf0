import type { RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { addMultiple } from '@pathwise/linalg';
import { localPenalty, tangentPenalty } from '../problem/concave.js';
import { changesOfSet, penaltyValue } from '../problem/penalty.js';
import { Homotopy } from '../stepping/homotopy.js';
import type { Optimum } from './optimality.js';
import { shortcut, solveInPolar } from './polar-solve.js';
import { hasOptimum, noLocalMinimum, runsOff } from './unpenalized.js';

const MOST_ROUNDS = 256;
const ROUNDING = 1e-13;

/**
 * The minimum of a concave penalty on groups that lies downhill of a start. Each round solves the convex problem of the
 * penalty's tangent (Zou and Li 2008), which lowers the objective, until Newton's method can finish. Nothing, if it never can.
 */
export function descendOnGroups(still: Homotopy, start: Float64Array, controls: RunControls): Optimum | undefined {
  const { design, penalty, workspace } = still;
  const objectiveAt = (at: Float64Array): number => {
    const { local, offset } = localPenalty(design, penalty, at);
    return design.totalLoss(design.scores(penalty.columns, at)) + penaltyValue(local, at) + offset;
  };
  let w = start;
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    checkpoint(controls, { fraction: round / (round + 10), steps: 0 });
    const from = w;
    const tangent = new Homotopy(workspace, tangentPenalty(design, penalty, from));
    if (!hasOptimum(design, tangent.penalty)) throw noLocalMinimum();
    const lowest = shortcut(tangent, tangent.polarOf(from)) ?? solveInPolar(tangent, controls, from);
    if (!lowest) break;
    w = lowest.w;
    let least = objectiveAt(w);
    // Just past a fold the steps are tiny, and all point one way.
    for (let step = addMultiple(w, -1, from); ; step = addMultiple(step, 1, step)) {
      const further = addMultiple(w, 1, step);
      const objective = objectiveAt(further);
      if (!(objective < least - ROUNDING * Math.abs(least))) break;
      [w, least] = [further, objective];
    }
    if (!Number.isInteger(Math.log2(round))) continue;
    const end = shortcut(still, still.polarOf(w))?.w;
    if (!end || objectiveAt(end) > least + ROUNDING * Math.abs(least)) continue;
    if (runsOff(design, penalty, end)) throw noLocalMinimum();
    return { w: end, steps: changesOfSet(penalty, start, end) };
  }
  return undefined;
}
