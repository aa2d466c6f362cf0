import { largestMagnitude } from '@pathwise/linalg';
import { RAY_MARGIN, RAY_RESIDUAL } from '../tolerances.js';
import { type Entries, product } from './matrices.js';
import type { Checked, Vectors } from './read-program.js';
import type { Scaling } from './scaling.js';

/** A solver's ray in the caller's terms, with a largest scaled entry of 1 and no specks of rounding error. */
function unscaled(ray: Float64Array, scales: Float64Array): Float64Array {
  const largest = largestMagnitude(ray, scales.length);
  return scales.map((scale, k) => (Math.abs(ray[k]) > 1e-2 * RAY_RESIDUAL * largest ? (scale * ray[k]) / largest : 0));
}

/** A matrix times a ray. An entry is zero if a ray that differs by its own rounding could make it so. */
function imageOf(
  matrix: Entries,
  ray: Float64Array,
  scales: Float64Array,
  length: number,
  transposes = false,
): number[] {
  const { sizes } = product(matrix, scales, length, transposes);
  return product(matrix, ray, length, transposes).sums.map((sum, k) =>
    Math.abs(sum) > RAY_RESIDUAL * sizes[k] ? sum : 0,
  );
}

export function haveCrossed({ lower, upper, rowLower, rowUpper }: Vectors): boolean {
  return lower.some((low, j) => low > upper[j]) || rowLower.some((low, row) => low > rowUpper[row]);
}

/** Farkas's proof: a y for which yᵀAx is larger, for every x within its bounds, than the rows' sides allow. */
export function proveInfeasible(
  { A }: Checked,
  vectors: Vectors,
  { rows }: Pick<Scaling, 'rows'>,
  ray: Float64Array,
): Float64Array | undefined {
  const { lower, upper, rowLower, rowUpper } = vectors;
  const y = unscaled(ray, rows).map((value, row) =>
    Number.isFinite(value > 0 ? rowUpper[row] : rowLower[row]) ? value : 0,
  );
  const terms = [
    ...imageOf(A, y, rows, lower.length, true).map((value, j) => value && value * (value > 0 ? lower[j] : upper[j])),
    ...y.map((value, row) => value && -value * (value > 0 ? rowUpper[row] : rowLower[row])),
  ];
  const margin = terms.reduce((sum, term) => sum + term - RAY_MARGIN * Math.abs(term), 0);
  return margin > 0 ? y : undefined;
}

/** A direction with Qd = 0 and cᵀd < 0 that no bound or side stops. It proves a feasible program unbounded. */
export function proveDescent(
  { A, Q }: Checked,
  vectors: Vectors,
  { columns }: Scaling,
  ray: Float64Array,
): Float64Array | undefined {
  const { c, lower, upper, rowLower, rowUpper } = vectors;
  const isOpen = (rate: number, low: number, high: number): boolean =>
    rate === 0 || !Number.isFinite(rate > 0 ? high : low);
  const d = unscaled(ray, columns).map((rate, j) => (isOpen(rate, lower[j], upper[j]) ? rate : 0));
  const holds =
    imageOf(A, d, columns, A.height).every((rate, row) => isOpen(rate, rowLower[row], rowUpper[row])) &&
    !imageOf(Q, d, columns, c.length).some(Boolean) &&
    d.reduce((sum, rate, j) => sum + c[j] * rate + RAY_MARGIN * Math.abs(c[j] * rate), 0) < 0;
  return holds ? d : undefined;
}
