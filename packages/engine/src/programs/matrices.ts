import { type Arena, solverLoopsOf } from '@pathwise/linalg';
import type { Hessian } from '../problem/vocabulary.js';

/** Entry k is values[k], in row rows[k] and column cols[k], counted from 0. Entries in the same place add up. */
export interface SparseMatrix {
  /** The row of each entry. */
  readonly rows: ArrayLike<number>;
  /** The column of each entry. */
  readonly cols: ArrayLike<number>;
  /** The entries, in any order. */
  readonly values: ArrayLike<number>;
}

/** A list of rows, or a sparse matrix. */
export type Matrix = readonly ArrayLike<number>[] | SparseMatrix;

/** A matrix that has been checked and copied, without its zeros. */
export interface Entries {
  readonly rows: number[];
  readonly cols: number[];
  readonly values: number[];
  readonly height: number;
}

/** A sparse matrix has the `height` given, or as many rows as it mentions. */
export function readMatrix(name: string, matrix: Matrix, width: number, height?: number): Entries {
  const entries: Omit<Entries, 'height'> = { rows: [], cols: [], values: [] };
  const put = (row: number, column: number, value: number): void => {
    if (!Number.isFinite(Number(value ?? NaN))) throw new RangeError(`${name}[${row}][${column}] is ${value}.`);
    if (value === 0) return;
    entries.rows.push(row);
    entries.cols.push(column);
    entries.values.push(Number(value));
  };
  if (Array.isArray(matrix)) {
    matrix.forEach((row: ArrayLike<number> | number, k) => {
      if (typeof row !== 'number' && row.length !== width)
        throw new RangeError(`${name}[${k}] has ${row.length} entries, but needs ${width}.`);
      for (let column = 0; column < width; column++) put(k, column, typeof row === 'number' ? row : row[column]);
    });
    return { ...entries, height: matrix.length };
  }
  const { rows, cols, values } = matrix as SparseMatrix;
  if (values?.length === undefined || rows?.length !== values.length || cols?.length !== values.length)
    throw new TypeError(`${name} must be an array of rows, or { rows, cols, values } with three lists of one length.`);
  const count = height ?? Array.from(rows).reduce((most, row) => Math.max(most, row + 1), 0);
  const isWithin = (index: number, end: number): boolean => Number.isInteger(index) && index >= 0 && index < end;
  for (let k = 0; k < values.length; k++) {
    if (!isWithin(rows[k], count) || !isWithin(cols[k], width))
      throw new RangeError(
        `Entry ${k} of ${name} is in row ${rows[k]} and column ${cols[k]}, outside its ${count} × ${width}.`,
      );
    put(rows[k], cols[k], values[k]);
  }
  return { ...entries, height: count };
}

/** The matrix, or its transpose, times a vector; and for each entry of that, the sum of the sizes of its terms. */
export function product(
  { rows, cols, values }: Entries,
  vector: ArrayLike<number>,
  length: number,
  transposes = false,
): { sums: Float64Array; sizes: Float64Array } {
  const [sums, sizes] = [new Float64Array(length), new Float64Array(length)];
  const [targets, sources] = transposes ? [cols, rows] : [rows, cols];
  for (let k = 0; k < values.length; k++) {
    const term = values[k] * vector[sources[k]];
    sums[targets[k]] += term;
    sizes[targets[k]] += Math.abs(term);
  }
  return { sums, sizes };
}

const isDense = ({ values, height }: Entries): boolean => 8 * values.length > height * height;

export function hessianBytes(Q: Entries): number {
  return (isDense(Q) ? 8 * Q.height ** 2 : 12 * Q.values.length) + 24 * Q.height;
}

/** Q, which has no entry twice, in an arena. `length` is the most rows that can be asked for at once. */
export function hessianOf(arena: Arena, Q: Entries, length: number): Hessian {
  const { rows, cols, values } = Q;
  const size = values.length > 0 ? Q.height : 0;
  const { loops } = arena;
  const ones = arena.floats(length).fill(1);
  if (isDense(Q)) {
    const matrix = arena.floats(size * size);
    values.forEach((value, k) => (matrix[rows[k] * size + cols[k]] = value));
    return {
      size,
      diagonal: (index) => matrix[index * size + index],
      block: (columns, wanted, out, columnStride, rowStride) =>
        columns.forEach((column, c) =>
          loops.gather(matrix, column * size, wanted, ones, 1, wanted.length, out, c * columnStride, rowStride),
        ),
      multiply: (columns, factors, out) => loops.combineRows(matrix, size, columns, factors, columns.length, out, size),
    };
  }
  const starts = new Int32Array(size + 2);
  for (const column of cols) starts[column + 2]++;
  for (let column = 2; column < starts.length; column++) starts[column] += starts[column - 1];
  const [indices, entries] = [arena.integers(values.length), arena.floats(values.length)];
  const [spread, diagonal] = [arena.floats(size), new Float64Array(size)];
  values.forEach((value, k) => {
    const at = starts[cols[k] + 1]++;
    [indices[at], entries[at]] = [rows[k], value];
    if (rows[k] === cols[k]) diagonal[rows[k]] = value;
  });
  const addColumn = (column: number, factor: number, out: Float64Array): void => {
    if (starts[column] < starts[column + 1])
      solverLoopsOf(arena).sparseAxpy(factor, indices, entries, starts[column], starts[column + 1], out);
  };
  return {
    size,
    diagonal: (index) => diagonal[index],
    block: (columns, wanted, out, columnStride, rowStride) =>
      columns.forEach((column, c) => {
        addColumn(column, 1, spread);
        loops.gather(spread, 0, wanted, ones, 1, wanted.length, out, c * columnStride, rowStride);
        addColumn(column, -1, spread);
      }),
    multiply: (columns, factors, out) => columns.forEach((column, c) => addColumn(column, factors[c], out)),
  };
}
