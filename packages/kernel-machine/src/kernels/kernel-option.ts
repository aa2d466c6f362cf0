import { isSparseRow, option, type OptionSpec, PathwiseError } from '@pathwise/core';
import { spanAround, type TrainingSet } from '@pathwise/core/authoring';
import { readKernel, type ResolvedKernel, settledKernel } from '@pathwise/predict/internal';

/** The `kernel` option. A wrong value throws an error of its own, which is more precise than the general one. */
export const kernelOption: OptionSpec = option.data({
  help: 'The kernel: linear, rbf, laplacian, polynomial, spline, custom or precomputed',
  default: { type: 'rbf' },
  expected: 'a kernel',
  accepts: (value) => Boolean(readKernel(value)),
  // A polynomial's gamma does little that C cannot.
  tuning({ rows, options, given, variance }) {
    const { type } = readKernel(options.kernel);
    if ((given.kernel as { gamma?: unknown })?.gamma !== undefined || (type !== 'rbf' && type !== 'laplacian')) return;
    return { inner: 'gamma', ...spanAround(1 / (type === 'rbf' ? variance : Math.sqrt(variance * rows.width)), -4, 4) };
  },
});

export const cacheSizeOption: OptionSpec = option.number({
  help: 'The limit on cached kernel columns, in megabytes',
  default: 512,
  above: 0,
});

/** Rows count by their weights, so that a weight of 3 is the same as three copies. */
function scaleGamma({ rows, weights, width }: TrainingSet): number {
  const meanOf = (term: (value: number) => number): number => {
    let [sum, total] = [0, 0];
    rows.forEach((row, r) => {
      if (weights[r] === 0) return;
      const values = isSparseRow(row) ? row.values : row;
      let rowSum = (width - values.length) * term(0);
      for (let k = 0; k < values.length; k++) rowSum += term(values[k]);
      sum += weights[r] * rowSum;
      total += weights[r] * width;
    });
    return sum / total;
  };
  const mean = meanOf((value) => value);
  const variance = meanOf((value) => (value - mean) ** 2);
  // Constant entries leave only the rounding error of the mean.
  const resolved = variance <= 1e-28 * mean ** 2 ? 1 : 1 / (width * variance);
  if (resolved > 0 && resolved < Infinity) return resolved;
  throw new PathwiseError('PRECISION_LIMIT', 'The variance of the features is beyond float64. Scale them.');
}

/** Settles a kernel's parameters. Without a training set, they must all be given. */
export function resolveKernel(kernel: unknown, set?: TrainingSet): ResolvedKernel {
  const spec = readKernel(kernel);
  return settledKernel(set && spec.gamma === 'scale' ? { ...spec, gamma: scaleGamma(set) } : spec);
}
