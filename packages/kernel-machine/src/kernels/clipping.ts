import { innerProduct, symmetricEigen } from '@pathwise/linalg';
import { type BoundKernel, pairValue, type Point } from '@pathwise/predict/internal';
import type { LowRankMap } from './low-rank.js';

/** An eigenvalue below this share of the largest is rounding error, and goes with the negative ones. */
const NEGLIGIBLE_EIGENVALUE = 1e-12;

/**
 * The kernel with its negative eigenvalues on these points set to zero: the features Λ^−½ Uᵀ k(x), over the positive ones.
 * New rows go through the same projection, so they are treated as the training rows are (Chen et al. 2009).
 */
export function createClippedMap(kernel: BoundKernel, points: readonly Point[], width: number): LowRankMap {
  const valuesOf = (point: Point): Float64Array =>
    Float64Array.from(points, (other) => pairValue(kernel, width, other, point));
  const pairs = symmetricEigen(points.map(valuesOf));
  const largest = pairs.reduce((most, { value }) => Math.max(most, value), 0);
  const kept = pairs.filter(({ value }) => value > NEGLIGIBLE_EIGENVALUE * largest);
  const placeOf = new Map(points.map(({ position }, k) => [position, k]));
  return {
    width: kept.length,
    landmarks: points,
    write(point, out, start) {
      const place = placeOf.get(point.position);
      const values = place === undefined ? valuesOf(point) : [];
      kept.forEach(({ value, vector }, k) => {
        out[start + k] =
          (place === undefined ? innerProduct(vector, values) / value : vector[place]) * Math.sqrt(value);
      });
    },
    project(support, factors) {
      const coefficients = points.map(() => 0);
      for (const { vector } of kept) {
        const along = support.reduce(
          (sum, { position }, k) => sum + factors[k] * vector[placeOf.get(position) as number],
          0,
        );
        for (let k = 0; k < vector.length; k++) coefficients[k] += along * vector[k];
      }
      return coefficients;
    },
  };
}
