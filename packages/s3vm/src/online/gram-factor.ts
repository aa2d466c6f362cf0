import { innerProduct, TriangularFactor } from '@pathwise/linalg';

/** RᵀR for a matrix with one more row and column, whose last entry is on the diagonal. Nothing if it is not definite. */
export function withColumn(factor: TriangularFactor, column: Float64Array): TriangularFactor | undefined {
  const { size } = factor;
  const solved = factor.solveTransposed(column.slice(0, size));
  const pivot = column[size] - innerProduct(solved, solved);
  if (!(pivot > 0)) return undefined;
  const larger = factor.reshaped(size + 1, []);
  solved.forEach((value, k) => (larger.row(k)[size] = value));
  larger.row(size)[size] = Math.sqrt(pivot);
  return larger;
}

/** RᵀR without one row and column. It takes only rotations, so it is stable however the matrix is conditioned. */
export function withoutColumn(factor: TriangularFactor, index: number): TriangularFactor {
  const smaller = new TriangularFactor(factor.size - 1, 0);
  const leaving = new Float64Array(smaller.size);
  for (let k = 0; k < factor.size; k++) {
    const [from, to] = [factor.row(k), k === index ? leaving : smaller.row(k - Number(k > index))];
    to.set(from.subarray(0, index));
    to.set(from.subarray(index + 1), index);
  }
  smaller.addRows([leaving]);
  return smaller;
}
