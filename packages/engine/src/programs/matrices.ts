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

/** A point in the caller's terms. `sets` has each variable's, and then each row's. */
export interface Point {
  readonly x: readonly number[];
  readonly multipliers: readonly number[];
  readonly sets: readonly number[];
}

/** Vectors are plain arrays here, since a typed one takes as long to allocate as a small program takes for a step. */
export function filled(length: number, value: number): number[] {
  const vector = new Array<number>(length);
  for (let k = 0; k < length; k++) vector[k] = value;
  return vector;
}

function readEntry(name: string, row: number, column: number, value: number): number {
  const entry = Number(value ?? NaN);
  if (!Number.isFinite(entry)) throw new RangeError(`${name}[${row}][${column}] is ${value}.`);
  return entry;
}

function readRows(name: string, matrix: readonly (ArrayLike<number> | number)[], width: number): Entries {
  const lists = matrix.map((row) => (typeof row === 'number' ? filled(width, row) : row));
  let count = 0;
  for (let row = 0; row < lists.length; row++) {
    const list = lists[row];
    if (list.length !== width) throw new RangeError(`${name}[${row}] has ${list.length} entries, but needs ${width}.`);
    for (let column = 0; column < width; column++) if (list[column] !== 0) count++;
  }
  const [rows, cols, values] = [new Array<number>(count), new Array<number>(count), new Array<number>(count)];
  count = 0;
  for (let row = 0; row < lists.length; row++) {
    const list = lists[row];
    for (let column = 0; column < width; column++) {
      const value = list[column];
      const entry = Number.isFinite(value) ? value : readEntry(name, row, column, value);
      if (entry === 0) continue;
      rows[count] = row;
      cols[count] = column;
      values[count++] = entry;
    }
  }
  if (count < values.length) rows.length = cols.length = values.length = count;
  return { rows, cols, values, height: lists.length };
}

/** A sparse matrix has the `height` given, or as many rows as it mentions. */
export function readMatrix(name: string, matrix: Matrix, width: number, height?: number): Entries {
  if (Array.isArray(matrix)) return readRows(name, matrix, width);
  const { rows, cols, values } = matrix as SparseMatrix;
  if (values?.length === undefined || rows?.length !== values.length || cols?.length !== values.length)
    throw new TypeError(`${name} must be an array of rows, or { rows, cols, values } with three lists of one length.`);
  const count = height ?? Array.from(rows).reduce((most, row) => Math.max(most, row + 1), 0);
  const isWithin = (index: number, end: number): boolean => Number.isInteger(index) && index >= 0 && index < end;
  const entries: Entries = { rows: [], cols: [], values: [], height: count };
  for (let k = 0; k < values.length; k++) {
    if (!isWithin(rows[k], count) || !isWithin(cols[k], width))
      throw new RangeError(
        `Entry ${k} of ${name} is in row ${rows[k]} and column ${cols[k]}, outside its ${count} × ${width}.`,
      );
    const entry = readEntry(name, rows[k], cols[k], values[k]);
    if (entry === 0) continue;
    entries.rows.push(rows[k]);
    entries.cols.push(cols[k]);
    entries.values.push(entry);
  }
  return entries;
}

/** For each entry, the one across the diagonal. Nothing, unless all have one and they are in the order of the rows, each once. */
function mirrorsOf({ rows, cols, height }: Entries): number[] | undefined {
  const [next, mirrors] = [new Array<number>(height).fill(0), new Array<number>(rows.length)];
  for (let k = rows.length - 1; k >= 0; k--) {
    if (k > 0 && (rows[k] - rows[k - 1] || cols[k] - cols[k - 1]) <= 0) return undefined;
    next[rows[k]] = k;
  }
  for (let k = 0; k < rows.length; k++) {
    const mirror = (mirrors[k] = next[cols[k]]++);
    if (rows[mirror] !== cols[k] || cols[mirror] !== rows[k]) return undefined;
  }
  return mirrors;
}

/** The same square matrix in the order that `mirrorsOf` needs, with zeros where a mirror was missing. */
function ordered({ rows, cols, values, height }: Entries): Entries {
  const sums = new Map<number, number>();
  const add = (key: number, value: number): unknown => sums.set(key, (sums.get(key) ?? 0) + value);
  values.forEach((value, k) => (add(rows[k] * height + cols[k], value), add(cols[k] * height + rows[k], 0)));
  const keys = [...sums.keys()].sort((a, b) => a - b);
  return {
    rows: keys.map((key) => Math.floor(key / height)),
    cols: keys.map((key) => key % height),
    values: keys.map((key) => sums.get(key) as number),
    height,
  };
}

/** Q with no entry twice, and with the mean of each pair that rounding has parted. It may be changed in place. */
export function symmetrized(Q: Entries): Entries {
  const mirrors = mirrorsOf(Q);
  if (!mirrors) return symmetrized(ordered(Q));
  const { rows, cols, values } = Q;
  const diagonal = filled(Q.height, 0);
  for (let k = 0; k < values.length; k++) if (mirrors[k] === k) diagonal[rows[k]] = Math.abs(values[k]);
  for (let k = 0; k < values.length; k++) {
    const above = values[k];
    const below = values[mirrors[k]];
    if (above === below) continue;
    const [i, j] = [cols[k], rows[k]];
    if (Math.abs(above - below) > 1e-9 * (diagonal[i] + diagonal[j]))
      throw new RangeError(`Q is not symmetric: Q[${i}][${j}] is ${below}, but Q[${j}][${i}] is ${above}.`);
    values[k] = values[mirrors[k]] = (above + below) / 2;
  }
  return Q;
}

/** The matrix, or its transpose, times a vector; and for each entry of that, the sum of the sizes of its terms. */
export function product(
  { rows, cols, values }: Entries,
  vector: ArrayLike<number>,
  length: number,
  transposes = false,
): { sums: number[]; sizes: number[] } {
  const [sums, sizes] = [filled(length, 0), filled(length, 0)];
  const [targets, sources] = transposes ? [cols, rows] : [rows, cols];
  for (let k = 0; k < values.length; k++) {
    const term = values[k] * vector[sources[k]];
    if (term === 0) continue;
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
