import { isSparseRow, PathwiseError, type TrainingSet } from '@pathwise/core';
import { UpdatableCholesky, withArena } from '@pathwise/linalg';
import { createGram, paddedCount, type Point, selfValue } from './gram.js';
import type { BoundKernel } from './kernel.js';

/** Definiteness costs the cube of the rows, so it is checked on a sample. The engine reports whatever else it meets. */
const SAMPLE_ROWS = { fit: 1000, update: 100 };
/** Shares of the largest diagonal entry. They let a matrix that was stored as float32 pass. */
const ASYMMETRY = 1e-7;
const NEGATIVE_EIGENVALUE = 1e-5;
/** Squares of larger kernel values overflow. */
const LARGEST_VALUE = 1e150;

function checkSymmetry(
  entry: (a: number, b: number) => number,
  ids: readonly number[],
  first: number,
  scale: number,
): void {
  for (let a = first; a < ids.length; a++) {
    for (let b = 0; b < a; b++) {
      if (Math.abs(entry(a, b) - entry(b, a)) <= ASYMMETRY * scale) continue;
      const values = `K(${ids[a]}, ${ids[b]}) = ${entry(a, b)} but K(${ids[b]}, ${ids[a]}) = ${entry(b, a)}`;
      throw new PathwiseError('INVALID_KERNEL', `The kernel is not symmetric: ${values}. Use a symmetric kernel.`);
    }
  }
}

export function indefiniteKernel(): PathwiseError {
  const remedy = 'Use a true kernel, or clip the negative eigenvalues of the matrix.';
  return new PathwiseError('INVALID_KERNEL', `The kernel is not positive semidefinite on these rows. ${remedy}`);
}

function checkSample(kernel: BoundKernel, set: TrainingSet, sample: readonly Point[], scale: number): void {
  const stride = paddedCount(sample.length);
  withArena(8 * (2 * stride + 32) * stride, (arena) => {
    const gram = createGram(arena, kernel, sample, set.width);
    const columns = sample.map(() => arena.floats(stride));
    sample.forEach((point, k) => gram.evaluate([point], columns[k]));
    checkSymmetry(
      (a, b) => columns[a][b],
      sample.map(({ position }) => set.ids[position]),
      0,
      scale,
    );
    const factor = new UpdatableCholesky(arena, sample.length);
    columns.forEach((column, k) => {
      const pivot = factor.pivotOf(column, column[k] + (NEGATIVE_EIGENVALUE * scale || Number.MIN_VALUE));
      if (!(pivot > 0)) throw indefiniteKernel();
      factor.append(column, pivot);
    });
  });
}

function checkUnitInterval({ rows, ids }: TrainingSet, first: number): void {
  for (let position = first; position < rows.length; position++) {
    const row = rows[position];
    const values = isSparseRow(row) ? row.values : row;
    const k = values.findIndex((value) => value < 0 || value > 1);
    if (k < 0) continue;
    const place = `row ${ids[position]}, column ${isSparseRow(row) ? row.indices[k] : k} is ${values[k]}`;
    throw new PathwiseError(
      'INVALID_DATA',
      `The spline kernel needs features in [0, 1], but ${place}. Scale them into that range.`,
    );
  }
}

/** Throws unless the kernel suits the rows. Those before `first` have been checked already. */
export function checkKernel(kernel: BoundKernel, set: TrainingSet, first = 0): void {
  const { type } = kernel.spec;
  const { rows, ids, width } = set;
  if (type === 'rbf' || type === 'laplacian' || first === rows.length) return;
  if (type === 'spline') checkUnitInterval(set, first);
  if (type === 'precomputed' && (set.isSparse || width !== rows.length)) {
    throw new PathwiseError(
      'INVALID_KERNEL',
      `A precomputed kernel needs a dense square matrix, but X has ${rows.length} rows of width ${width}.`,
    );
  }
  const pointAt = (position: number): Point => ({ row: rows[position], position });
  const isUsers = type === 'custom' || type === 'precomputed';
  let scale = 0;
  for (let position = isUsers ? 0 : first; position < rows.length; position++) {
    const value = selfValue(kernel, width, pointAt(position));
    if (value < 0) throw indefiniteKernel();
    if (!(value < LARGEST_VALUE)) {
      const remedy = `Scale the features${type === 'polynomial' ? ', or lower the degree' : ''}.`;
      throw new PathwiseError(
        'PRECISION_LIMIT',
        `The ${type} kernel of row ${ids[position]} with itself is ${value}, which is beyond float64. ${remedy}`,
      );
    }
    scale = Math.max(scale, value);
  }
  if (!isUsers) return;
  if (type === 'precomputed') checkSymmetry((a, b) => (rows[a] as Float64Array)[b], ids, first, scale);
  const spread = (from: number, to: number): number[] => {
    const count = Math.min(to - from, first === 0 ? SAMPLE_ROWS.fit : SAMPLE_ROWS.update);
    return Array.from({ length: count }, (_, k) => from + Math.floor((k * (to - from)) / count));
  };
  checkSample(kernel, set, [...spread(0, first), ...spread(first, rows.length)].map(pointAt), scale);
}
