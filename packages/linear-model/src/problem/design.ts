import { checkFinite, checkTableSize, withinMemory } from '@pathwise/core/authoring';
import { Arena, type ColumnTable, innerProduct, MAX_ARENA_BYTES, timesEach, zeroRows } from '@pathwise/linalg';
import { type Data, isSparse, type Table, tableOf } from './data.js';
import type { Loss } from './loss.js';

/** Xᵀ diag(curvatures) X on some columns. */
export interface Hessian {
  readonly columns: readonly number[];
  readonly matrix: readonly Float64Array[];
}

/** The first and second derivative of each row's loss. */
export interface Derivatives {
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
}

/** Refuses a Hessian that would not fit in memory. */
export function checkHessianSize(size: number): void {
  checkTableSize(8 * size * size, `A Hessian of ${size} columns`, 'Use a larger sparse penalty, or fewer columns.');
}

/** The loss as a function of the coefficients. Its table holds the rows, or fewer rows that give the same loss. */
export class Design {
  /** Of the rows in the table. */
  readonly count: number;
  readonly table: ColumnTable;
  readonly loss: Loss;
  readonly centre: Float64Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  readonly meanTarget: number;
  /** For each column, the size of the terms of its gradient, and that of a coefficient that matters. */
  readonly gradientSizes: Float64Array;
  readonly coefficientSizes: Float64Array;
  readonly columnLengths: Float64Array;
  readonly allColumns: Int32Array;
  private readonly ones: Float64Array;
  private knownSpreads?: Float64Array;
  private latest?: { readonly w: Float64Array; readonly gradient: Float64Array };

  constructor(
    readonly data: Data,
    readonly arena: Arena,
    { columns, centre, targets, weights }: Table = tableOf(arena, data),
  ) {
    const { width, loss } = data;
    [this.count, this.table, this.centre, this.loss] = [targets.length, columns, centre, loss];
    [this.targets, this.weights, this.ones] = [targets, weights, columns.combine([width], [1])];
    this.allColumns = new Int32Array(width + 1).map((_, k) => k);
    const squares = columns.squares(weights);
    const total = squares[width];
    let slopeSquares = 0;
    for (let i = 0; i < targets.length; i++) slopeSquares += weights[i] * loss.slopeSize(targets[i]) ** 2;
    checkFinite(squares, [slopeSquares]);
    this.meanTarget = innerProduct(timesEach(weights, this.ones), targets) / total;
    const slopeLength = Math.sqrt(slopeSquares || total);
    const scoreLength = loss.isSquared ? slopeLength : Math.sqrt(total);
    this.columnLengths = squares.map(Math.sqrt);
    this.gradientSizes = this.columnLengths.map((length) => length * slopeLength);
    this.coefficientSizes = this.columnLengths.map((length) => scoreLength / length);
  }

  /** Each column's weighted sum of squares: about its mean, if the intercept is free. */
  get spreads(): Float64Array {
    if (this.knownSpreads) return this.knownSpreads;
    const { width, intercept } = this.data;
    const sums = this.correlate(this.ones, this.weights);
    return (this.knownSpreads = this.columnLengths.map((length, k) =>
      Math.max(0, length ** 2 - (intercept === 'free' ? sums[k] ** 2 / sums[width] : 0)),
    ));
  }

  /** X w, for variables that stand on `columns`. */
  scores(columns: readonly number[], w: Float64Array): Float64Array {
    return this.table.combine(columns, w);
  }

  /** Xᵀ (weights ∘ values), by column. With `wanted`, the other columns may be left at zero. */
  correlate(values: Float64Array, weights?: Float64Array, wanted?: readonly number[]): Float64Array {
    const weighted = weights ? timesEach(weights, values) : values;
    if (!wanted || wanted.length >= this.data.width) return this.table.dots(this.allColumns, weighted);
    const [products, all] = [this.table.dots(wanted, weighted), new Float64Array(this.allColumns.length)];
    for (let k = 0; k < wanted.length; k++) all[wanted[k]] = products[k];
    return all;
  }

  derivatives(scores: Float64Array): Derivatives {
    const [slopes, curvatures] = [new Float64Array(this.count), new Float64Array(this.count)];
    this.loss.differentiate(this.targets, scores, slopes, curvatures);
    return { slopes, curvatures };
  }

  /** Of the loss at w, for every column. The latest is remembered, so neither array may be changed afterwards. */
  gradient(columns: readonly number[], w: Float64Array): Float64Array {
    if (this.latest?.w !== w)
      this.latest = { w, gradient: this.correlate(this.derivatives(this.scores(columns, w)).slopes, this.weights) };
    return this.latest.gradient;
  }

  totalLoss(scores: Float64Array): number {
    const { loss, targets, weights } = this;
    let sum = 0;
    for (let i = 0; i < scores.length; i++) sum += weights[i] * loss.value(targets[i], scores[i]);
    return sum;
  }

  /** Entries that `known` has are taken from it. */
  hessian(columns: readonly number[], curvatures: Float64Array, weights: Float64Array, known?: Hessian): Hessian {
    const knownAt = new Map(known?.columns.map((column, k) => [column, k]));
    const distinct = [...new Set(columns)];
    const old = distinct.filter((column) => knownAt.has(column));
    const sorted = [...old, ...distinct.filter((column) => !knownAt.has(column))];
    checkHessianSize(sorted.length);
    const fresh = old.length < sorted.length ? this.table.gram(sorted, timesEach(weights, curvatures), old.length) : [];
    const places = old.map((column) => knownAt.get(column) as number);
    const sortedAt = new Map(sorted.map((column, k) => [column, k]));
    const at = columns.map((column) => sortedAt.get(column) as number);
    const [matrix, earlier] = [zeroRows(at.length, at.length), known?.matrix ?? []];
    for (let a = 0; a < at.length; a++) {
      for (let b = 0; b <= a; b++) {
        const high = Math.max(at[a], at[b]);
        const low = Math.min(at[a], at[b]);
        matrix[a][b] = matrix[b][a] =
          high < old.length ? earlier[places[high]][places[low]] : fresh[high - old.length][low];
      }
    }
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

/** Runs `work` with room for the table of the data and for its factors. The result must not refer to the arena. */
export function withRoomFor<Result>(data: Data, work: (arena: Arena) => Result): Result {
  const [count, stride] = [data.rows.length, data.width + 1];
  const entries = isSparse(data.rows) ? 0 : count * stride;
  checkTableSize(entries, `${count} dense rows of width ${data.width}`, 'Use fewer rows or features, or sparse rows.');
  const least = 8 * (entries + 4 * count + 16 * stride);
  return withinMemory('Use fewer rows or features.', () => {
    const arena = new Arena(Math.min(MAX_ARENA_BYTES / 2, least + 400 * (stride + 64) ** 2), least);
    try {
      return work(arena);
    } finally {
      arena.close();
    }
  });
}
