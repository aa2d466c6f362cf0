import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { guardsOf, pullsOf } from '../stepping/guards.js';
import type { Homotopy } from '../stepping/homotopy.js';
import { findIndependent } from '../solving/independence.js';
import { switchGuard } from '../stepping/pivot.js';
import { DEPENDENT, TIED } from '../tolerances.js';

/** Whether the columns X u of the active blocks, and of the idle ones that are at their threshold, are independent. */
export function isUnique(still: Homotopy, w: Float64Array): boolean {
  const polar = still.polarOf(w);
  const present = still.segment(polar.signs.slice());
  const at = present.evaluate(present.pack(polar), 0);
  const [{ values }, pulls] = [guardsOf(present, at), pullsOf(present, at)];
  still.penalty.blocks.forEach(({ start }, b) => {
    if (polar.radii[b] > 0) return;
    if (still.isSmooth(b)) polar.signs[start] = polar.directions[start] = 1;
    else if (values[b] <= TIED) switchGuard(still, polar, b, pulls, 0);
  });
  const segment = still.segment(polar.signs);
  const gram = segment.radialHessian(segment.pack(polar), 0, segment.spans);
  // A group's threshold is flat in its direction, so within a tie the squared angle of X u is as open as the tie is.
  const tolerance = segment.spans.some(({ size }) => size > 1) ? TIED : DEPENDENT;
  return findIndependent(still.design.arena, gram, undefined, tolerance).combinations.size === 0;
}

/** Of the objective's Hessian on the active variables, H + Σ (k/r)(I − uuᵀ), with the features about their means. */
export function smallestEigenvalue(still: Homotopy, w: Float64Array): number {
  const { sets, z } = still.pointOf(still.polarOf(w), 0);
  const segment = still.segment(sets);
  let rows = segment.hessian(z, 0).map((row) => Array.from(row));
  for (const { offset, direction, norm, radius } of segment.rays(z, 0)) {
    direction.forEach((u, a) =>
      direction.forEach((v, b) => (rows[offset + a][offset + b] += (norm / radius) * (Number(a === b) - u * v))),
    );
  }
  if (still.design.data.intercept === 'free' && sets[sets.length - 1] !== 0) {
    // Eliminating the intercept makes the result independent of where the rows were centred.
    const ones = rows.pop() as number[];
    rows = rows.map((row, a) => row.slice(0, -1).map((entry, b) => entry - (ones[a] * ones[b]) / ones[rows.length]));
  }
  if (rows.length === 0) return Infinity;
  return Math.min(...new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true }).realEigenvalues);
}
