import { checkFinite, checkTableSize, withinMemory } from '@pathwise/core/authoring';
import { addMultiple, Arena, type ColumnTable, MAX_ARENA_BYTES, timesEach, zeroRows } from '@pathwise/linalg';
import { ClassTable } from '../classes/class-table.js';
import { settleShifts } from '../classes/shifts.js';
import { type Data, isSparse, type Table, tableOf } from './data.js';
import { type Loss, totalLoss } from './loss.js';
import type { Penalty } from './penalty.js';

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
  /** Of the scores: one for each row in the table, or for each row and class. */
  readonly count: number;
  readonly table: ColumnTable;
  readonly loss: Loss;
  readonly centre: Float64Array;
  readonly targets: Float64Array;
  readonly weights: Float64Array;
  /** The column of the first intercept, and how many of the last variables are free intercepts. */
  readonly firstIntercept: number;
  readonly freeIntercepts: number;
  /** For each column, the size of the terms of its gradient, and that of a coefficient that matters. */
  readonly gradientSizes: Float64Array;
  readonly coefficientSizes: Float64Array;
  readonly columnLengths: Float64Array;
  readonly allColumns: Int32Array;
  private readonly ones: Float64Array;
  private readonly offsets?: Float64Array;
  private knownSpreads?: Float64Array;
  private latest?: { readonly w: Float64Array; readonly gradient: Float64Array };

  constructor(
    readonly data: Data,
    readonly arena: Arena,
    { columns, centre, targets, weights }: Table = tableOf(arena, data),
  ) {
    const { width, loss, intercept, offsets } = data;
    const { outputs = 1 } = loss;
    this.firstIntercept = width * outputs;
    this.freeIntercepts = intercept === 'free' ? Math.max(1, outputs - 1) : 0;
    this.offsets = offsets && Float64Array.from(offsets);
    [this.count, this.table, this.centre, this.loss] = [targets.length, columns, centre, loss];
    [this.targets, this.weights, this.ones] = [targets, weights, columns.combine([this.firstIntercept], [1])];
    this.allColumns = new Int32Array((width + 1) * outputs).map((_, k) => k);
    const squares = columns.squares(weights);
    const total = squares[this.firstIntercept];
    let slopeSquares = 0;
    for (let i = 0; i < targets.length; i++) slopeSquares += weights[i] * loss.slopeSize(targets[i]) ** 2;
    checkFinite(squares, [slopeSquares]);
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

  /** For each of a row's scores, the constant that predicts the mean target at the mean offset. */
  get constantScores(): Float64Array {
    const { table, weights, loss, offsets, firstIntercept } = this;
    const meansOf = (values: Float64Array): Float64Array =>
      table
        .dots(this.allColumns.subarray(firstIntercept), timesEach(weights, values))
        .map((sum) => sum / this.columnLengths[firstIntercept] ** 2);
    const [meanOffset] = offsets ? meansOf(offsets) : [0];
    return meansOf(this.targets).map((mean) => loss.link(mean) - meanOffset);
  }

  /** X w, for variables that stand on `columns`. It leaves out the offsets, which the loss adds. */
  scores(columns: readonly number[], w: Float64Array): Float64Array {
    return this.table.combine(columns, w);
  }

  /** Xᵀ (weights ∘ values), by column. With `wanted`, the other columns may be left at zero. */
  correlate(values: Float64Array, weights?: Float64Array, wanted?: readonly number[]): Float64Array {
    const weighted = weights ? timesEach(weights, values) : values;
    if (!wanted || wanted.length >= this.firstIntercept) return this.table.dots(this.allColumns, weighted);
    const [products, all] = [this.table.dots(wanted, weighted), new Float64Array(this.allColumns.length)];
    for (let k = 0; k < wanted.length; k++) all[wanted[k]] = products[k];
    return all;
  }

  derivatives(scores: Float64Array): Derivatives {
    const [slopes, curvatures] = [new Float64Array(this.count), new Float64Array(this.count)];
    this.loss.differentiate(this.targets, this.withOffsets(scores), slopes, curvatures);
    return { slopes, curvatures };
  }

  withOffsets(scores: Float64Array): Float64Array {
    return this.offsets ? addMultiple(scores, 1, this.offsets) : scores;
  }

  /** The rows' curvatures, or where the loss is not convex, positive ones with which to descend. */
  safeCurvatures(scores: Float64Array, curvatures: Float64Array): Float64Array {
    const { safeCurvature } = this.loss;
    return safeCurvature
      ? this.withOffsets(scores).map((score, i) => safeCurvature(this.targets[i], score))
      : curvatures;
  }

  /** What changes of the scores do to the rows' slopes at these curvatures, both with or both without the row weights. */
  bend(curvatures: Float64Array, changes: Float64Array): Float64Array {
    return this.table instanceof ClassTable ? this.table.bend(curvatures, changes) : timesEach(curvatures, changes);
  }

  /** Of the loss at w, for every column. The latest is remembered, so neither array may be changed afterwards. */
  gradient(columns: readonly number[], w: Float64Array): Float64Array {
    if (this.latest?.w !== w)
      this.latest = { w, gradient: this.correlate(this.derivatives(this.scores(columns, w)).slopes, this.weights) };
    return this.latest.gradient;
  }

  totalLoss(scores: Float64Array): number {
    return totalLoss(this.loss, this.targets, this.weights, this.withOffsets(scores));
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

  /** A model's variables, for the rows as given (`direction` 1), from the solvers' for the centred rows, or the reverse (−1). */
  recentre(penalty: Penalty, w: Float64Array, direction: 1 | -1, isSlope = false): Float64Array {
    const moved = settleShifts(penalty, w.slice(), direction > 0 ? 'centred' : 'sparsest');
    const lifts = this.interceptLifts(penalty.columns, moved, isSlope);
    lifts.forEach((lift, k) => (moved[w.length - lifts.length + k] += direction * lift));
    return moved;
  }

  /** What each free intercept gains as the rows' centre is put back. Those of classes count from that of the first. */
  interceptLifts(columns: ArrayLike<number>, values: Float64Array, isSlope = false): Float64Array {
    const { centre, firstIntercept, freeIntercepts } = this;
    const { outputs = 1 } = this.loss;
    const lifts = new Float64Array(outputs).fill(isSlope ? 0 : centre[this.data.width]);
    for (let j = 0; j < columns.length; j++)
      if (columns[j] < firstIntercept)
        lifts[columns[j] % outputs] -= centre[Math.floor(columns[j] / outputs)] * values[j];
    return (outputs > 1 ? lifts.map((lift) => lift - lifts[0]) : lifts).subarray(outputs - freeIntercepts);
  }
}

/** Runs `work` with room for the table of the data and for its factors. The result must not refer to the arena. */
export function withRoomFor<Result>(data: Data, work: (arena: Arena) => Result): Result {
  const [count, stride] = [data.rows.length, data.width + 1];
  const entries = isSparse(data.rows) ? 0 : count * stride;
  checkTableSize(entries, `${count} dense rows of width ${data.width}`, 'Use fewer rows or features, or sparse rows.');
  const variables = stride * (data.loss.outputs ?? 1);
  const least = 8 * (entries + 4 * count + 16 * variables);
  return withinMemory('Use fewer rows or features.', () => {
    const arena = new Arena(Math.min(MAX_ARENA_BYTES / 2, least + 400 * (variables + 64) ** 2), least);
    try {
      return work(arena);
    } finally {
      arena.close();
    }
  });
}
