import { largestMagnitude } from '@pathwise/linalg';
import { factorInPlace, solveFactored } from '../basis/small-systems.js';
import { DEPENDENT_ROWS, TIE } from '../tolerances.js';
import type { Estimate } from './estimate.js';

/** Factors a Gram matrix of the equalities. Rows may depend on each other; what the shift leaves, a second solve removes. */
export function gramSolver(gram: Float64Array, size: number): (vector: Float64Array) => Float64Array {
  for (let row = 0; row < size; row++) gram[row * size + row] = gram[row * size + row] * (1 + DEPENDENT_ROWS) || 1;
  factorInPlace(gram, size);
  return (vector) => (solveFactored(gram, size, vector), vector);
}

/** gram += weight · column · columnᵀ */
export function addOuterProduct(gram: Float64Array, column: Float64Array, weight: number): void {
  const size = column.length;
  for (let row = 0; row < size; row++)
    for (let k = 0; k <= row; k++) gram[row * size + k] += weight * column[row] * column[k];
}

/** Meets Ax = b by the least change to the free variables, if they can do so within their bounds. */
export function spreadResiduals(estimate: Estimate): boolean {
  const { program, x, data } = estimate;
  const { equalities } = program;
  const negligible = 10 * TIE * estimate.scales.value;
  const residuals = estimate.residuals();
  const column = new Float64Array(equalities);
  for (let round = 0; round < 12 && largestMagnitude(residuals) > negligible; round++) {
    const free = estimate.freeVariables();
    if (free.length === 0) break;
    const gram = new Float64Array(equalities * equalities);
    for (const i of free) {
      program.addColumn(i, 1, column.fill(0));
      addOuterProduct(gram, column, 1);
    }
    const shift = gramSolver(gram, equalities)(residuals.slice());
    for (const i of free) {
      const value = Math.min(Math.max(x[i] + program.columnDot(i, shift), data.lower[i]), data.upper[i]);
      program.addColumn(i, x[i] - value, residuals);
      x[i] = value;
    }
  }
  return largestMagnitude(residuals) <= negligible;
}

/** The same, and then coordinate descent on ‖b − Ax‖ over all variables. Whatever it leaves, the homotopy removes. */
export function approachEqualities(estimate: Estimate): void {
  if (spreadResiduals(estimate)) return;
  const { program, x, data } = estimate;
  const residuals = estimate.residuals();
  const negligible = 1e-15 * largestMagnitude(residuals);
  for (let sweep = 0; sweep <= 30 && largestMagnitude(residuals) > 10 * negligible; sweep++) {
    for (let i = 0; i < x.length; i++) {
      // Slacks go first. They cost nothing, and a budget that need not be spent would otherwise fill x with huge values.
      if (sweep === 0 && (program.diagonal[i] > 0 || data.cost[i] !== 0)) continue;
      const wish = program.columnDot(i, residuals) / program.columnSquare(i);
      if (!(Math.abs(wish) > negligible)) continue;
      const value = Math.min(Math.max(x[i] + wish, data.lower[i]), data.upper[i]);
      program.addColumn(i, x[i] - value, residuals);
      x[i] = value;
    }
  }
}
