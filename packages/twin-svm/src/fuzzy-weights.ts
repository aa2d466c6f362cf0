import type { DenseRows } from '@pathwise/linalg';
import type { TwinSvmOptions } from './options.js';

/** Distances that agree to this share are equal, so that the order of a sum cannot decide which mean is nearer. */
const TIE = 1e-12;

function meanOf(rows: DenseRows): Float64Array {
  const sum = new Float64Array(rows[0].length);
  for (const row of rows) for (let k = 0; k < sum.length; k++) sum[k] += row[k];
  return sum.map((value) => value / rows.length);
}

function distance(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += (a[k] - b[k]) ** 2;
  return Math.sqrt(sum);
}

/** s = (1 − μ or μ) · (1 − d / (r + δ)), with d the distance to the class mean and r the largest d. */
export function fuzzyWeights(rows: DenseRows, rivals: DenseRows, { mu, delta }: TwinSvmOptions): Float64Array {
  const [mean, rivalMean] = [meanOf(rows), meanOf(rivals)];
  const distances = Float64Array.from(rows, (row) => distance(row, mean));
  const radius = distances.reduce((largest, value) => Math.max(largest, value), 0);
  const tie = TIE * (radius + distance(mean, new Float64Array(mean.length)));
  return distances.map(
    (own, k) => (own < distance(rows[k], rivalMean) - tie ? 1 - mu : mu) * (1 - own / (radius + delta)),
  );
}
