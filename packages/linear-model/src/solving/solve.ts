import { PathwiseError, type RunControls } from '@pathwise/core';
import { isSeparable } from '../problem/penalty.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { descendOnGroups } from './concave-solve.js';
import type { Optimum } from './optimality.js';
import { shortcut, solveInPolar } from './polar-solve.js';
import { descendFrom } from './separable-solve.js';
import { nullModel } from './unpenalized.js';

/** The optimum of a homotopy that stands still, from any start. Nothing, if float64 cannot certify one. */
export function trySolve(still: Homotopy, controls: RunControls, start?: Float64Array): Optimum | undefined {
  const { design, penalty } = still;
  if (penalty.concave && !isSeparable(penalty))
    return descendOnGroups(still, start ?? nullModel(design, penalty), controls);
  const direct = isSeparable(penalty) ? descendFrom(still, start ?? nullModel(design, penalty), controls) : undefined;
  return direct ?? (penalty.concave ? undefined : solveInPolar(still, controls, start));
}

/** The same, but it tries a cold start too, and then throws. */
export function solve(still: Homotopy, controls: RunControls, start?: Float64Array): Optimum {
  const optimum = trySolve(still, controls, start) ?? (start && trySolve(still, controls));
  if (optimum) return optimum;
  throw new PathwiseError(
    'PRECISION_LIMIT',
    'float64 cannot certify an optimum: the scores overflow, or the penalty is lost in the rounding of the features. Centre and scale the features, use a free intercept, or raise the penalty.',
  );
}

/** The optimum from a point that should already have its zeros. */
export function polish(still: Homotopy, w: Float64Array, controls: RunControls): Optimum {
  return (isSeparable(still.penalty) ? undefined : shortcut(still, still.polarOf(w))) ?? solve(still, controls, w);
}
