import { PathwiseError, quote } from '../contract/errors.js';

/** A row's features in full, or the `values` at some `indices`, which count from 0. */
export type RowInput = ArrayLike<number> | { readonly indices: ArrayLike<number>; readonly values: ArrayLike<number> };

/** An array of dense or sparse rows, or an `ml-matrix` Matrix. */
export type RowsInput =
  readonly RowInput[] | { readonly rows: number; readonly columns: number; to2DArray(): number[][] };

/** Its indices increase, and no value is zero. */
export interface SparseRow {
  /** The columns, from 0. */
  readonly indices: Int32Array;
  /** One for each index. */
  readonly values: Float64Array;
}

/** A row that has been checked and copied. */
export type Row = Float64Array | SparseRow;

/** The form in which a model keeps rows, and to which it converts new ones. */
export interface RowShape {
  /** For sparse rows, one more than the largest index. */
  readonly width: number;
  /** Whether each is a `SparseRow`. */
  readonly isSparse: boolean;
}

/** Checked rows, all dense or all sparse, that nobody else holds and nobody changes. */
export interface Rows extends RowShape {
  /** In the caller's order. */
  readonly rows: readonly Row[];
}

export const LARGEST_WIDTH = 2 ** 24;
const MOST_DENSE_ENTRIES = 2 ** 29;

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Tells the two forms of a checked row apart. */
export function isSparseRow(row: Row): row is SparseRow {
  return !(row instanceof Float64Array);
}

/** Entries beyond `width` are dropped. A dense row of that width is returned as it is. */
export function toDense(row: Row, width: number): Float64Array {
  if (!isSparseRow(row) && row.length === width) return row;
  const dense = new Float64Array(width);
  if (isSparseRow(row)) row.indices.forEach((index, k) => index < width && (dense[index] = row.values[k]));
  else dense.set(row.subarray(0, width));
  return dense;
}

/** Drops the zeros. A sparse row is returned as it is. */
export function toSparse(row: Row): SparseRow {
  if (isSparseRow(row)) return row;
  const [indices, values]: number[][] = [[], []];
  for (let index = 0; index < row.length; index++) if (row[index] !== 0) values[indices.push(index) - 1] = row[index];
  return { indices: new Int32Array(indices), values: new Float64Array(values) };
}

function invalid(message: string): PathwiseError {
  return new PathwiseError('INVALID_DATA', message);
}

function notFinite(value: unknown, row: number, column: number): PathwiseError {
  return invalid(
    `Row ${row}, column ${column} is ${quote(value)}. Every feature must be a finite number: fill or drop it.`,
  );
}

function checkDenseSize(count: number, width: number): void {
  if (count * width <= MOST_DENSE_ENTRIES) return;
  const message = `${count} dense rows of width ${width} exceed the limit of ${MOST_DENSE_ENTRIES} entries (4 GB).`;
  throw new PathwiseError('TOO_LARGE', `${message} Use fewer rows or features, or sparse rows with a kernel learner.`);
}

/** The rows of any accepted input, not yet checked or copied. */
export function listRows(X: RowsInput): readonly RowInput[] {
  if (Array.isArray(X)) return X;
  if (typeof X === 'object' && X !== null && 'to2DArray' in X && typeof X.to2DArray === 'function')
    return X.to2DArray();
  throw invalid(`X must be an array of rows or a Matrix, not ${quote(X)}.`);
}

function copyDense(source: ArrayLike<unknown>, row: number, out: Float64Array, takesGaps: boolean): Float64Array {
  for (let column = 0; column < out.length; column++) {
    const value = source[column];
    if (typeof value !== 'number' || !(Number.isFinite(value) || (takesGaps && Number.isNaN(value))))
      throw notFinite(value, row, column);
    // JSON cannot hold −0.
    out[column] = value + 0;
  }
  return out;
}

/** Hands out sparse rows from shared buffers that double up to a limit, since a buffer for each would cost more than its copying. */
function sparseAllocator(): (length: number) => SparseRow {
  let [indices, values, used] = [new Int32Array(0), new Float64Array(0), 0];
  return (length) => {
    if (used + length > indices.length) {
      const size = Math.max(length, Math.min(2 * indices.length, 2 ** 14));
      [indices, values, used] = [new Int32Array(size), new Float64Array(size), 0];
    }
    return { indices: indices.subarray(used, used + length), values: values.subarray(used, (used += length)) };
  };
}

function copySparse(
  source: unknown,
  row: number,
  takesGaps: boolean,
  allocate = sparseAllocator(),
): { copy: SparseRow; width: number } {
  const { indices, values } = (source ?? {}) as { indices?: unknown; values?: unknown };
  if (!isList(indices) || !isList(values)) {
    throw invalid(
      `Row ${row} is ${quote(source)}. A row is an array of numbers or { indices, values }; wrap a single row in an array.`,
    );
  }
  if (indices.length !== values.length)
    throw invalid(`Row ${row} has ${indices.length} indices but ${values.length} values.`);
  const copy = allocate(indices.length);
  let [count, largest, isSorted] = [0, -1, true];
  for (let k = 0; k < indices.length; k++) {
    const index = indices[k];
    const value = values[k];
    if (typeof index !== 'number' || !Number.isInteger(index) || index < 0 || index >= LARGEST_WIDTH) {
      throw invalid(
        `Row ${row} has the index ${quote(index)}. Indices are whole numbers from 0 to ${LARGEST_WIDTH - 1}.`,
      );
    }
    if (!Number.isFinite(value) && !(takesGaps && Number.isNaN(value))) throw notFinite(value, row, index);
    isSorted &&= index > largest;
    largest = Math.max(largest, index);
    copy.indices[k] = index;
    copy.values[k] = value as number;
    if (value !== 0) count++;
  }
  if (isSorted && count === indices.length) return { copy, width: largest + 1 };
  const order = [...copy.indices.keys()].sort((a, b) => copy.indices[a] - copy.indices[b]);
  const repeated = order.find((at, k) => k > 0 && copy.indices[order[k - 1]] === copy.indices[at]);
  if (repeated !== undefined) throw invalid(`Row ${row} gives the index ${copy.indices[repeated]} twice.`);
  const kept = order.filter((at) => copy.values[at] !== 0);
  const tidy = {
    indices: Int32Array.from(kept, (at) => copy.indices[at]),
    values: Float64Array.from(kept, (at) => copy.values[at]),
  };
  return { copy: tidy, width: largest + 1 };
}

function readSparse(list: readonly unknown[], leastWidth: number, takesGaps: boolean): Rows {
  let width = Math.max(1, leastWidth);
  const allocate = sparseAllocator();
  const rows = Array.from(list, (source, row) => {
    if (isList(source)) {
      if (source.length < leastWidth) throw wrongWidth(row, source.length, leastWidth);
      width = Math.max(width, source.length);
      return toSparse(copyDense(source, row, new Float64Array(source.length), takesGaps));
    }
    const read = copySparse(source, row, takesGaps, allocate);
    width = Math.max(width, read.width);
    return read.copy;
  });
  return { rows, width, isSparse: true };
}

function wrongWidth(row: number, found: number, width: number): PathwiseError {
  return new PathwiseError('WRONG_WIDTH', `Row ${row} has ${found} features, but the model was fitted on ${width}.`);
}

/** Dense rows that lie end to end. */
export function rowsIn({ buffer, byteOffset }: Float64Array, count: number, width: number): Float64Array[] {
  return new Array<number>(count)
    .fill(0)
    .map((_, row) => new Float64Array(buffer, byteOffset + 8 * row * width, width));
}

function readDense(
  list: readonly unknown[],
  width: number,
  isModelWidth: boolean,
  takesGaps: boolean,
  keeps?: boolean,
): Rows {
  checkDenseSize(list.length, width);
  const rows = keeps ? (list as Float64Array[]) : rowsIn(new Float64Array(list.length * width), list.length, width);
  rows.forEach((out, row) => {
    const source = list[row];
    if (!isList(source)) {
      const read = copySparse(source, row, takesGaps);
      if (read.width > width) throw wrongWidth(row, read.width, width);
      return read.copy.indices.forEach((index, k) => (out[index] = read.copy.values[k]));
    }
    if (source.length === width) return copyDense(source, row, out, takesGaps);
    if (isModelWidth) throw wrongWidth(row, source.length, width);
    throw invalid(`Row ${row} has ${source.length} features, but row 0 has ${width}. All rows must be equally wide.`);
  });
  return { rows, width, isSparse: false };
}

/**
 * Checks and copies rows. Without `like` they are training rows, and there must be some. With it they are for a
 * fitted model and take its shape; a sparse model accepts wider rows, whose further features it has seen only as zero.
 * With `takesGaps`, a feature may be NaN. With `keeps`, dense training rows are checked where they lie.
 */
export function readRows(X: RowsInput, like?: RowShape, takesGaps = false, keeps?: boolean): Rows {
  const list = listRows(X);
  if (like)
    return like.isSparse ? readSparse(list, like.width, takesGaps) : readDense(list, like.width, true, takesGaps);
  if (list.length === 0) throw invalid('X has no rows. Give at least one.');
  if (list.findIndex((row) => !isList(row)) >= 0) return readSparse(list, 0, takesGaps);
  const { length } = list[0] as ArrayLike<number>;
  if (length === 0) throw invalid('Row 0 is empty. Every row needs at least one feature.');
  return readDense(list, length, false, takesGaps, keeps);
}

/** For learners that work on dense rows only. */
export function denseRows({ rows }: Pick<Rows, 'rows'>, width: number): Float64Array[] {
  checkDenseSize(rows.length, width);
  return rows.map((row) => toDense(row, width));
}

/** Plain arrays, which `readRows` reads back. */
export function rowToJSON(row: Row): number[] | { indices: number[]; values: number[] } {
  return isSparseRow(row) ? { indices: Array.from(row.indices), values: Array.from(row.values) } : Array.from(row);
}
