import { checkFinite, checkTableSize, type Intercept, type Row, toDense, withinMemory } from '@pathwise/core';
import { Arena, MAX_ARENA_BYTES, zeroRows } from '@pathwise/linalg';
import type { Loss } from './loss.js';

/** Rows of positive weight, with numeric targets. */
export interface Sample {
  readonly rows: readonly Row[];
  readonly targets: readonly number[];
  readonly weights: readonly number[];
}

export interface Data extends Sample {
  readonly width: number;
  readonly loss: Loss;
  readonly intercept: Intercept;
}

/** Xᵀ diag(curvatures) X on some columns. */
export interface Hessian {
  readonly columns: readonly number[];
  readonly matrix: readonly Float64Array[];
}

/** Any point among the rows serves as a centre, so this many are enough to find one. */
const CENTRE_ROWS = 128;
/** Rows in one block of a Hessian's sum, which stays in the cache. */
const BLOCK_ROWS = 128;

/** Measured from the first row, so that a constant column becomes exactly zero. The last entry is for the targets. */
function centreOf({ rows, targets, weights, width, loss, intercept }: Data): Float64Array {
  const centre = new Float64Array(width + 1);
  if (intercept !== 'free') return centre;
  const first = toDense(rows[0], width);
  let total = 0;
  for (let i = 0; i < rows.length; i += Math.ceil(rows.length / CENTRE_ROWS)) {
    const row = toDense(rows[i], width);
    for (let k = 0; k < width; k++) centre[k] += weights[i] * (row[k] - first[k]);
    centre[width] += weights[i] * (targets[i] - targets[0]);
    total += weights[i];
  }
  return centre.map((sum, k) => (k < width ? first[k] + sum / total : loss.isSquared ? targets[0] + sum / total : 0));
}

/** Fills the table with the centred rows and a 1 after each, and returns each column's weighted sum of squares. */
function fillTable(
  arena: Arena,
  table: Float64Array,
  { rows, weights, width }: Data,
  centre: Float64Array,
): Float64Array {
  const [stride, mark] = [width + 1, arena.usedBytes];
  const height = Math.min(BLOCK_ROWS, rows.length);
  const [centres, squares, sums] = [height * stride, height * stride, stride].map((length) => arena.floats(length));
  const [factors, order] = [arena.floats(height), arena.sequence(height)];
  for (let i = 0; i < height; i++) centres.set(centre.subarray(0, width), i * stride);
  for (let first = 0; first < rows.length; first += height) {
    const length = Math.min(height, rows.length - first);
    const block = table.subarray(first * stride);
    for (let i = 0; i < length; i++) {
      block.set(toDense(rows[first + i], width), i * stride);
      block[i * stride + width] = 1;
      factors[i] = weights[first + i];
    }
    arena.loops.axpy(-1, centres, block, length * stride);
    arena.loops.multiplyAdd(block, block, squares.fill(0), length * stride);
    arena.loops.combineRows(squares, stride, order, factors, length, sums, stride);
  }
  arena.rewind(mark);
  return sums.slice();
}

/** The rows in an arena, with a last column of ones, and centred if a free intercept makes that harmless. */
export class Design {
  readonly count: number;
  readonly loss: Loss;
  readonly centre: Float64Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  /** For each column, the size of the terms of its gradient, and that of a coefficient that matters. */
  readonly gradientSizes: Float64Array;
  readonly coefficientSizes: Float64Array;
  readonly columnLengths: Float64Array;
  private readonly stride: number;
  private readonly table: Float64Array;
  private readonly order: Int32Array;
  private readonly byRow: Float64Array;
  private readonly byColumn: Float64Array;

  constructor(
    readonly data: Data,
    readonly arena: Arena,
  ) {
    const { rows, width, loss, weights } = data;
    const [count, stride, centre] = [rows.length, width + 1, centreOf(data)];
    [this.count, this.stride, this.centre, this.loss] = [count, stride, centre, loss];
    this.table = arena.uninitializedFloats(count * stride);
    this.order = arena.sequence(count);
    [this.byRow, this.byColumn] = [arena.floats(count), arena.floats(stride)];
    this.targets = new Float64Array(data.targets);
    this.weights = new Float64Array(weights);
    const squares = fillTable(arena, this.table, data, centre);
    let [total, slopeSquares] = [0, 0];
    for (let i = 0; i < count; i++) {
      this.targets[i] -= centre[width];
      total += weights[i];
      slopeSquares += weights[i] * loss.slopeSize(this.targets[i]) ** 2;
    }
    checkFinite(squares, [slopeSquares]);
    const slopeLength = Math.sqrt(slopeSquares || total);
    const scoreLength = loss.isSquared ? slopeLength : Math.sqrt(total);
    this.columnLengths = squares.map(Math.sqrt);
    this.gradientSizes = this.columnLengths.map((length) => length * slopeLength);
    this.coefficientSizes = this.columnLengths.map((length) => scoreLength / length);
  }

  /** X w, for variables that stand on `columns`. */
  scores(columns: readonly number[], w: Float64Array): Float64Array {
    const { byColumn, byRow, stride } = this;
    byColumn.fill(0);
    columns.forEach((column, j) => (byColumn[column] += w[j]));
    this.arena.loops.dotRows(this.table, stride, this.order, this.count, byColumn, stride, byRow);
    return byRow.slice();
  }

  /** Xᵀ (weights ∘ values), for every column. */
  correlate(values: Float64Array, weights?: Float64Array): Float64Array {
    const { byColumn, byRow, stride } = this;
    if (weights) for (let i = 0; i < byRow.length; i++) byRow[i] = weights[i] * values[i];
    else byRow.set(values);
    this.arena.loops.combineRows(this.table, stride, this.order, byRow, this.count, byColumn.fill(0), stride);
    return byColumn.slice();
  }

  derivatives(scores: Float64Array): { slopes: Float64Array; curvatures: Float64Array } {
    const [slopes, curvatures] = [new Float64Array(this.count), new Float64Array(this.count)];
    this.loss.differentiate(this.targets, scores, slopes, curvatures);
    return { slopes, curvatures };
  }

  totalLoss(scores: Float64Array): number {
    const { loss, targets, weights } = this;
    let sum = 0;
    for (let i = 0; i < scores.length; i++) sum += weights[i] * loss.value(targets[i], scores[i]);
    return sum;
  }

  /** Entries that `known` has are taken from it. */
  hessian(columns: readonly number[], curvatures: Float64Array, weights: Float64Array, known?: Hessian): Hessian {
    const { arena, table, stride, count } = this;
    const knownAt = new Map(known?.columns.map((column, k) => [column, k]));
    const distinct = [...new Set(columns)];
    const old = distinct.filter((column) => knownAt.has(column));
    const sorted = Int32Array.from([...old, ...distinct.filter((column) => !knownAt.has(column))]);
    const size = sorted.length;
    checkTableSize(8 * size * size, `A Hessian of ${size} columns`, 'Use a larger sparse penalty, or fewer columns.');
    const mark = arena.usedBytes;
    const [lower, block, factors] = [size * size, BLOCK_ROWS * size, BLOCK_ROWS].map((length) => arena.floats(length));
    const sums = Array.from(sorted, (_, a) => lower.subarray(a * size, (a + 1) * size));
    for (let first = 0; first < count && old.length < size; first += BLOCK_ROWS) {
      const length = Math.min(BLOCK_ROWS, count - first);
      for (let i = 0; i < length; i++)
        for (let a = 0; a < size; a++) block[i * size + a] = table[(first + i) * stride + sorted[a]];
      for (let a = old.length; a < size; a++) {
        for (let i = 0; i < length; i++) factors[i] = weights[first + i] * curvatures[first + i] * block[i * size + a];
        arena.loops.combineRows(block, size, this.order, factors, length, sums[a], a + 1);
      }
    }
    const places = old.map((column) => knownAt.get(column) as number);
    if (known) places.forEach((from, a) => places.forEach((other, b) => (sums[a][b] = known.matrix[from][other])));
    const sortedAt = new Map(Array.from(sorted, (column, k) => [column, k]));
    const at = columns.map((column) => sortedAt.get(column) as number);
    const matrix = zeroRows(at.length, at.length);
    for (let a = 0; a < at.length; a++)
      for (let b = 0; b <= a; b++) matrix[a][b] = matrix[b][a] = sums[Math.max(at[a], at[b])][Math.min(at[a], at[b])];
    arena.rewind(mark);
    return { columns, matrix };
  }

  /** Variables for the rows as given (`direction` 1) from those for the centred rows, or the reverse (−1). */
  recentre(columns: readonly number[], w: Float64Array, direction: 1 | -1, isSlope = false): Float64Array {
    const moved = w.slice();
    if (this.data.intercept !== 'free') return moved;
    let offset = isSlope ? 0 : this.centre[this.data.width];
    for (let j = 0; j < w.length - 1; j++) offset -= this.centre[columns[j]] * w[j];
    moved[w.length - 1] += direction * offset;
    return moved;
  }
}

/** The result must not refer to the design, whose memory is given back. */
export function withDesign<Result>(data: Data, work: (design: Design) => Result): Result {
  const [count, stride] = [data.rows.length, data.width + 1];
  checkTableSize(count * stride, `${count} dense rows of width ${data.width}`, 'Use fewer rows or features.');
  const least = 8 * (count + 3 * BLOCK_ROWS) * (stride + 2);
  return withinMemory('Use fewer rows or features.', () => {
    const arena = new Arena(Math.min(MAX_ARENA_BYTES / 2, least + 400 * (stride + 64) ** 2), least);
    try {
      return work(new Design(data, arena));
    } finally {
      arena.close();
    }
  });
}
