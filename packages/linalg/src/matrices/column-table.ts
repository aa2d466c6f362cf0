import type { Arena } from '../memory/arena.js';
import { type DenseRows, zeroRows } from './row-products.js';
import type { SparseVector } from './sparse.js';

/** A matrix kept by columns, so that work on a few of them costs only their entries. Vectors are in ordinary memory. */
export interface ColumnTable {
  /** Σ factors[k] · column columns[k] */
  combine(columns: ArrayLike<number>, factors: ArrayLike<number>): Float64Array;
  /** The inner product of each listed column with the vector. */
  dots(columns: ArrayLike<number>, vector: Float64Array): Float64Array;
  /** The rows of Xᵀ diag(weights) X on the listed columns, from row `first` on. Each is filled up to its diagonal. */
  gram(columns: ArrayLike<number>, weights: Float64Array, first: number): Float64Array[];
  /** The diagonal of that matrix, for all columns. */
  squares(weights: Float64Array): Float64Array;
}

/** Entries of a block of rows that stays in the cache while its Gram matrix is summed. */
const BLOCK_ENTRIES = 2 ** 15;
const LEAST_BLOCK_ROWS = 256;

/** Dense columns in an arena. */
export class DenseColumnTable implements ColumnTable {
  private readonly entries: Float64Array;
  private readonly listed: Int32Array;
  private readonly byColumn: Float64Array;
  private readonly byRow: Float64Array;
  private readonly rowWeights: Float64Array;

  /** The entries are undefined until they are written. */
  constructor(
    private readonly arena: Arena,
    private readonly height: number,
    private readonly width: number,
  ) {
    this.entries = arena.uninitializedFloats(height * width);
    [this.listed, this.byColumn] = [arena.integers(width), arena.floats(width)];
    [this.byRow, this.rowWeights] = [arena.floats(height), arena.floats(height)];
  }

  /** A view of one column. */
  column(column: number): Float64Array {
    return this.entries.subarray(column * this.height, (column + 1) * this.height);
  }

  /** Writes the first `width` columns, as the rows less a centre. */
  setRows(rows: DenseRows, centre: Float64Array, width: number): void {
    const { entries, height } = this;
    let i = 0;
    // Four rows a pass fill half a cache line of each column at once.
    for (; i + 4 <= height; i += 4) {
      const a = rows[i];
      const b = rows[i + 1];
      const c = rows[i + 2];
      const d = rows[i + 3];
      for (let k = 0, at = i; k < width; k++, at += height) {
        const middle = centre[k];
        entries[at] = a[k] - middle;
        entries[at + 1] = b[k] - middle;
        entries[at + 2] = c[k] - middle;
        entries[at + 3] = d[k] - middle;
      }
    }
    for (; i < height; i++) for (let k = 0; k < width; k++) entries[k * height + i] = rows[i][k] - centre[k];
  }

  combine(columns: ArrayLike<number>, factors: ArrayLike<number>): Float64Array {
    const { entries, height, width, listed, byColumn, byRow } = this;
    byRow.fill(0);
    for (let k = 0; k < columns.length;) {
      let count = 0;
      for (; k < columns.length && count < width; k++) {
        if (factors[k] === 0) continue;
        listed[count] = columns[k];
        byColumn[count++] = factors[k];
      }
      this.arena.loops.combineRows(entries, height, listed, byColumn, count, byRow, height);
    }
    return byRow.slice();
  }

  dots(columns: ArrayLike<number>, vector: Float64Array): Float64Array {
    const { entries, height, width, listed, byColumn, byRow } = this;
    const products = new Float64Array(columns.length);
    byRow.set(vector);
    for (let first = 0; first < columns.length; first += width) {
      const count = Math.min(width, columns.length - first);
      for (let k = 0; k < count; k++) listed[k] = columns[first + k];
      this.arena.loops.dotRows(entries, height, listed, count, byRow, height, byColumn);
      for (let k = 0; k < count; k++) products[first + k] = byColumn[k];
    }
    return products;
  }

  gram(columns: ArrayLike<number>, weights: Float64Array, first: number): Float64Array[] {
    const { arena, entries, height, byRow, rowWeights } = this;
    const [size, mark] = [columns.length, arena.usedBytes];
    const [listed, products] = [arena.integers(size), arena.floats(size)];
    const rows = zeroRows(size - first, size);
    const block = Math.max(LEAST_BLOCK_ROWS, 8 * Math.floor(BLOCK_ENTRIES / (8 * size)));
    listed.set(columns);
    rowWeights.set(weights);
    for (let top = 0; top < height; top += block) {
      const [length, part, factors] = [Math.min(block, height - top), entries.subarray(top), rowWeights.subarray(top)];
      for (let a = first; a < size; a++) {
        arena.loops.multiplyAdd(part.subarray(listed[a] * height), factors, byRow.fill(0, 0, length), length);
        arena.loops.dotRows(part, height, listed, a + 1, byRow, length, products);
        const row = rows[a - first];
        for (let b = 0; b <= a; b++) row[b] += products[b];
      }
    }
    arena.rewind(mark);
    return rows;
  }

  squares(weights: Float64Array): Float64Array {
    const { arena, height, byRow, rowWeights } = this;
    const isUnweighted = weights.every((weight) => weight === 1);
    rowWeights.set(weights);
    return new Float64Array(this.width).map((_, k) => {
      const column = this.column(k);
      if (!isUnweighted) arena.loops.multiplyAdd(column, rowWeights, byRow.fill(0), height);
      return arena.loops.dot(column, isUnweighted ? column : byRow, height);
    });
  }
}

/** Compressed sparse columns. */
export class SparseColumnTable implements ColumnTable {
  private readonly height: number;
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;

  /** The rows less a centre, which has an entry for each column. A column whose centre is not zero is kept in full. */
  constructor(rows: readonly SparseVector[], centre: Float64Array) {
    const [height, width] = [(this.height = rows.length), centre.length];
    const starts = (this.starts = new Int32Array(width + 1));
    for (const { indices } of rows) for (let k = 0; k < indices.length; k++) starts[indices[k] + 1]++;
    for (let k = 0; k < width; k++) starts[k + 1] = starts[k] + (centre[k] === 0 ? starts[k + 1] : height);
    [this.rows, this.values] = [new Int32Array(starts[width]), new Float64Array(starts[width])];
    centre.forEach((middle, k) => {
      for (let i = 0; i < height && middle !== 0; i++) {
        this.rows[starts[k] + i] = i;
        this.values[starts[k] + i] = -middle;
      }
    });
    const next = starts.slice();
    rows.forEach(({ indices, values }, i) => {
      for (let k = 0; k < indices.length; k++) {
        const at = centre[indices[k]] === 0 ? next[indices[k]]++ : starts[indices[k]] + i;
        this.rows[at] = i;
        this.values[at] += values[k];
      }
    });
  }

  combine(columns: ArrayLike<number>, factors: ArrayLike<number>): Float64Array {
    const { starts, rows, values } = this;
    const sums = new Float64Array(this.height);
    for (let k = 0; k < columns.length; k++) {
      const factor = factors[k];
      if (factor === 0) continue;
      for (let at = starts[columns[k]], end = starts[columns[k] + 1]; at < end; at++)
        sums[rows[at]] += factor * values[at];
    }
    return sums;
  }

  dots(columns: ArrayLike<number>, vector: Float64Array): Float64Array {
    const products = new Float64Array(columns.length);
    for (let k = 0; k < columns.length; k++) products[k] = this.dot(columns[k], vector);
    return products;
  }

  gram(columns: ArrayLike<number>, weights: Float64Array, first: number): Float64Array[] {
    const { starts, rows, values } = this;
    const weighted = new Float64Array(this.height);
    const lower = zeroRows(columns.length - first, columns.length);
    for (let a = first; a < columns.length; a++) {
      const [start, end] = [starts[columns[a]], starts[columns[a] + 1]];
      for (let at = start; at < end; at++) weighted[rows[at]] = weights[rows[at]] * values[at];
      for (let b = 0; b <= a; b++) lower[a - first][b] = this.dot(columns[b], weighted);
      for (let at = start; at < end; at++) weighted[rows[at]] = 0;
    }
    return lower;
  }

  squares(weights: Float64Array): Float64Array {
    const { starts, rows, values } = this;
    const sums = new Float64Array(starts.length - 1);
    for (let k = 0; k < sums.length; k++)
      for (let at = starts[k]; at < starts[k + 1]; at++) sums[k] += weights[rows[at]] * values[at] * values[at];
    return sums;
  }

  /** out += factor · weights ∘ column */
  addWeighted(column: number, factor: number, weights: Float64Array, out: Float64Array): void {
    const { starts, rows, values } = this;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++)
      out[rows[at]] += factor * weights[rows[at]] * values[at];
  }

  /** The inner product of one column with weights ∘ vector. */
  weightedDot(column: number, weights: Float64Array, vector: Float64Array): number {
    const { starts, rows, values } = this;
    let sum = 0;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++)
      sum += values[at] * weights[rows[at]] * vector[rows[at]];
    return sum;
  }

  /** The inner product of one column with the vector. */
  dot(column: number, vector: Float64Array): number {
    const { starts, rows, values } = this;
    let sum = 0;
    for (let at = starts[column], end = starts[column + 1]; at < end; at++) sum += values[at] * vector[rows[at]];
    return sum;
  }
}
