import { certify } from '../models/certificate.js';
import { localPenalty } from '../problem/concave.js';
import { violations } from '../problem/penalty.js';
import type { Conditions } from '../stepping/conditions.js';
import { LARGEST_GAP, PLAINLY_OPTIMAL } from '../tolerances.js';

/** Optimal variables for the centred rows, and the changes of set that led to them. */
export interface Optimum {
  readonly w: Float64Array;
  readonly steps: number;
}

/** Whether w is optimal for conditions that stand still. The gap decides where rounding is not far below the thresholds. */
export function isOptimal(
  { design, penalty, gradientSizes }: Conditions,
  w: Float64Array,
  known?: Float64Array,
): boolean {
  const misfits = violations(localPenalty(design, penalty, w).local, w, known ?? design.gradient(penalty.columns, w));
  if (misfits.every((misfit, b) => misfit <= PLAINLY_OPTIMAL * (penalty.norm[b] || 1e-4 * gradientSizes[b])))
    return true;
  const { gap, infeasibility } = certify(design, penalty, w);
  return gap <= LARGEST_GAP && infeasibility <= LARGEST_GAP;
}
