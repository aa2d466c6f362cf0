import type { RunControls } from '@pathwise/core';
import type { Hessian } from '../problem/design.js';
import { changesOfSet } from '../problem/penalty.js';
import { type ActiveSet, withActiveSet } from '../separable/active-set.js';
import { SeparableCurve } from '../separable/curve.js';
import { descend } from '../separable/descend.js';
import { Terms } from '../separable/terms.js';
import { Conditions } from '../stepping/conditions.js';
import { iterate } from './iterate.js';
import { follow, idleDepth } from './follow.js';
import { isOptimal, type Optimum } from './optimality.js';
import { noLocalMinimum, runsOff } from './unpenalized.js';

/** Whether an active set's coefficients that a concave penalty has let go of can lower the loss for ever. */
export function membersRunOff({ design, terms: { conditions }, position, t, variables }: ActiveSet): boolean {
  return conditions.penalty.concave !== undefined && runsOff(design, conditions.penaltyAt(t), variables, position);
}

function finish(still: Conditions, active: ActiveSet, controls: RunControls): Optimum | undefined {
  const hasArrived = descend(active, controls);
  if (membersRunOff(active)) throw noLocalMinimum();
  const w = active.variables;
  still.workspace.hessian = active.held.whole(active.columns);
  still.workspace.isBorrowed = still.workspace.hessian !== undefined;
  return hasArrived && isOptimal(still, w) ? { w, steps: active.changes } : undefined;
}

/** The minimum of a separable penalty that lies downhill of a start. Nothing, if float64 cannot certify it. */
export function descendFrom(
  still: Conditions,
  start: Float64Array,
  controls: RunControls,
  borrowed?: Hessian,
): Optimum | undefined {
  const near = iterate(still, start, controls);
  if (near && isOptimal(still, near)) return { w: near, steps: changesOfSet(still.penalty, start, near) };
  return withActiveSet([new Terms(still), near ?? start, 0, borrowed], (active) => finish(still, active, controls));
}

/**
 * For a squared loss and a convex separable penalty. The start is optimal once a made-up linear term is added to the
 * objective, and as that term is taken away the optimum moves in straight lines from event to event.
 */
export function untiltFrom(still: Conditions, start: Float64Array, controls: RunControls): Optimum | undefined {
  const { design, penalty, workspace } = still;
  const gradient = design.gradient(penalty.columns, start);
  const tilt = start.map((value, j) => {
    const [slope, threshold] = [gradient[penalty.columns[j]], penalty.norm[j]];
    if (value !== 0) return slope + 2 * penalty.ridge[j] * value + Math.sign(value) * threshold;
    return Math.abs(slope) <= threshold ? 0 : slope - Math.sign(slope) * idleDepth(j) * threshold;
  });
  return withActiveSet([new Terms(new Conditions(workspace, penalty, { tilt })), start, 0], (active) => {
    const curve = new SeparableCurve(active, controls);
    follow(curve, curve.point, 1, controls);
    // If the start's columns have become dependent, nothing was traced, and descent does it all.
    active.t = 1;
    return finish(still, active, controls);
  });
}
