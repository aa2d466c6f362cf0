import type { RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { timesEach } from '@pathwise/linalg';
import { violations } from '../problem/penalty.js';
import { hasSparseColumns } from '../separable/parabola.js';
import { QuadraticModel } from '../separable/quadratic-model.js';
import type { Conditions } from '../stepping/conditions.js';
import { GRADIENT_SHARE, VIOLATION } from '../tolerances.js';
import { backtrack } from './backtrack.js';

/** A dense factor of fewer columns than this is quicker than iterating, however sparse they are. */
const FEWEST_COLUMNS = 300;
const MOST_ROUNDS = 200;
const SWEEPS = 8;

/** Whether a separable problem is convex, and has sparse rows of many columns. */
export function mayIterate({ design: { table, loss }, penalty }: Conditions): boolean {
  const isConvex = !penalty.concave && loss.conjugate !== undefined;
  return isConvex && hasSparseColumns(table) && penalty.columns.length >= FEWEST_COLUMNS;
}

/**
 * For a convex separable problem on sparse rows: proximal Newton steps that need no factor, so that their cost follows
 * the number of entries. The result is usually optimal, but that is for the caller to check. Nothing, if a factor
 * would serve better.
 */
export function iterate(still: Conditions, start: Float64Array, controls: RunControls): Float64Array | undefined {
  const { design, penalty, gradientSizes } = still;
  if (!mayIterate(still)) return undefined;
  const { weights, loss } = design;
  let w = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    checkpoint(controls, { fraction: round / (round + 10), steps: 0 });
    const { slopes, curvatures } = design.derivatives(design.scores(penalty.columns, w));
    const misfits = violations(penalty, w, design.correlate(slopes, weights));
    const chosen: number[] = [];
    let isSettled = true;
    for (let j = 0; j < w.length; j++) {
      if (w[j] !== 0 || misfits[j] > 0) chosen.push(j);
      isSettled &&= misfits[j] <= VIOLATION * (penalty.norm[j] + GRADIENT_SHARE * gradientSizes[j]);
    }
    if (round === 0 && chosen.length < FEWEST_COLUMNS) return undefined;
    if (isSettled) break;
    const model = new QuadraticModel(
      design,
      penalty,
      w.slice(),
      timesEach(weights, slopes),
      timesEach(weights, curvatures),
    );
    for (let sweep = 0; sweep < SWEEPS; sweep++) model.sweep(chosen);
    model.refine(chosen);
    model.sweep(chosen);
    const next = loss.isSquared ? model.w : backtrack(design, penalty, w, model.w);
    if (!next) break;
    w = next;
  }
  return w;
}
