// The model of the unpenalized columns alone, which decides whether there is an optimum.
import { PathwiseError } from '@pathwise/core';
import { loosePenalty } from '../problem/concave.js';
import type { Derivatives, Design } from '../problem/design.js';
import { type Penalty, unpenalizedVariables } from '../problem/penalty.js';
import { backtrack } from './backtrack.js';
import { findIndependent } from './independence.js';

/** A row whose loss has less curvature than this may be on its way to a score of ±∞. */
const VANISHING_CURVATURE = 1e-9;

/** The error for a loss that has no least value. */
export function noOptimum(): PathwiseError {
  return new PathwiseError(
    'NO_SOLUTION',
    'The loss falls for ever as unpenalized coefficients grow: the classes are separable, or some counts are all zero. Penalize those columns with l1 or l2 above 0, or give more varied rows.',
  );
}

/** The error for a concave penalty whose coefficients run off. `least` is the last strength that has a minimum. */
export function noLocalMinimum(least?: number): PathwiseError {
  const raise = least === undefined ? 'Raise l1' : `Raise l1 above ${least.toPrecision(4)}`;
  return new PathwiseError(
    'NO_SOLUTION',
    `The loss falls for ever as some coefficients grow, since a concave penalty stops rising: their columns separate the classes, or pick out counts of zero. ${raise}, raise the concavity, or set l2 above 0.`,
  );
}

/** All zero, but for free intercepts that predict the mean. */
export function nullModel(design: Design, { columns }: Penalty): Float64Array {
  const w = new Float64Array(columns.length);
  if (design.freeIntercepts === 0) return w;
  const [first, ...others] = design.constantScores;
  w.set(others.length > 0 ? others.map((score) => score - first) : [first], w.length - design.freeIntercepts);
  if (!Number.isFinite(w[w.length - 1])) throw noOptimum();
  return w;
}

/** An optimum exists if the loss has one over the unpenalized columns alone; if not, Newton's steps never shrink. */
export function hasOptimum(design: Design, penalty: Penalty): boolean {
  if (!design.loss.canRecede) return true;
  const free = unpenalizedVariables(penalty);
  let w: Float64Array | undefined = nullModel(design, penalty);
  if (free.length <= design.freeIntercepts) return true;
  const columns = free.map((j) => penalty.columns[j]);
  for (let iteration = 0, rank = 0; w && iteration < 100; iteration++) {
    const { slopes, curvatures } = design.derivatives(design.scores(penalty.columns, w));
    const gradient = design.correlate(slopes, design.weights);
    const { matrix } = design.hessian(columns, curvatures, design.weights);
    const { kept, solution } = findIndependent(
      design.arena,
      matrix,
      columns.map((column) => gradient[column]),
    );
    if (kept.length < rank) return false;
    rank = kept.length;
    if (design.scores(columns, solution).every((change) => Math.abs(change) < 1e-6)) return true;
    const aim: Float64Array = w.slice();
    free.forEach((j, k) => (aim[j] -= solution[k]));
    w = backtrack(design, penalty, w, aim);
  }
  return false;
}

/** Whether the variables that a concave penalty has let go of at w can lower the loss for ever. */
export function runsOff(design: Design, penalty: Penalty, w: Float64Array, known?: Derivatives): boolean {
  if (!design.loss.canRecede) return false;
  const { curvatures } = known ?? design.derivatives(design.scores(penalty.columns, w));
  return (
    curvatures.some((curvature) => curvature <= VANISHING_CURVATURE) &&
    !hasOptimum(design, loosePenalty(design, penalty, w))
  );
}
