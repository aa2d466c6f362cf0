import { spareVariables } from '../classes/shifts.js';
import type { Block } from '../problem/penalty.js';
import { guardsOf, pullsOf } from '../stepping/guards.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { switchGuard } from '../stepping/pivot.js';
import { DEPENDENT, NEAR_THRESHOLD, TIED } from '../tolerances.js';
import { findIndependent } from './independence.js';

/** Whether the columns X u of the active blocks, and of the idle ones that are at their threshold, are independent. */
export function isUnique(still: Homotopy, w: Float64Array): boolean {
  const polar = still.polarOf(w);
  const present = still.segment(polar.signs.slice());
  const at = present.evaluate(present.pack(polar), 0);
  const [{ values }, pulls] = [guardsOf(present, at), pullsOf(present, at)];
  const spares = new Set(spareVariables(still.penalty, (j) => w[j] !== 0));
  still.penalty.blocks.forEach(({ start }, b) => {
    if (polar.radii[b] > 0 || spares.has(start)) return;
    if (still.isSmooth(b)) polar.signs[start] = polar.directions[start] = 1;
    else if (values[b] <= TIED) switchGuard(still, polar, b, pulls, 0);
  });
  const segment = still.segment(polar.signs);
  const gram = segment.radialHessian(segment.pack(polar), 0, segment.spans);
  // A group's threshold is flat in its direction, so within a tie the squared angle of X u is as open as the tie is.
  const tolerance = segment.spans.some(({ size }) => size > 1) ? TIED : DEPENDENT;
  return findIndependent(still.design.arena, gram, undefined, tolerance).combinations.size === 0;
}

/** Whether other coefficients fit as well. The solvers keep the active blocks independent, so that takes an idle one at its threshold. */
export function hasRivals(still: Homotopy, w: Float64Array): boolean {
  const { design, penalty } = still;
  if (penalty.concave) return false;
  const gradient = design.gradient(penalty.columns, w);
  const spares = new Set(spareVariables(penalty, (j) => w[j] !== 0));
  const mayEnter = ({ start, end }: Block, b: number): boolean => {
    if (spares.has(start)) return false;
    let square = 0;
    for (let j = start; j < end; j++) {
      if (w[j] !== 0) return false;
      square += Math.max(0, Math.abs(gradient[j]) - penalty.absolute[j]) ** 2;
    }
    return Math.sqrt(square) >= penalty.norm[b] * (1 - NEAR_THRESHOLD);
  };
  return penalty.blocks.some(mayEnter) && !isUnique(still, w);
}
