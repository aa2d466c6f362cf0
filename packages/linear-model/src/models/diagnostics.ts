import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import type { Homotopy } from '../stepping/homotopy.js';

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
  for (let last = 1; last <= still.design.freeIntercepts; last++) {
    if (sets[sets.length - last] === 0) continue;
    // Eliminating the intercept makes the result independent of where the rows were centred.
    const ones = rows.pop() as number[];
    rows = rows.map((row, a) => row.slice(0, -1).map((entry, b) => entry - (ones[a] * ones[b]) / ones[rows.length]));
  }
  if (rows.length === 0) return Infinity;
  return Math.min(...new EigenvalueDecomposition(new Matrix(rows), { assumeSymmetric: true }).realEigenvalues);
}
