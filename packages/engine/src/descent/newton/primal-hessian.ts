import { largestMagnitude, UpdatableCholesky } from '@pathwise/linalg';
import type { Program } from '../../problem/program.js';

/** Terms are added this many at a time, so that each row of the matrix is read once for all of them. */
const BATCH = 32;

/**
 * diag(I, 0) + Σ κ_i t_i t_iᵀ, where t_i is variable i's features followed by its column of A. The features are reflected
 * so that the longest lie along one axis: rows far from the origin are nearly parallel, and the sum would lose their differences.
 */
export class PrimalHessian {
  private readonly dimension: number;
  private readonly rows: Float64Array[];
  private readonly batch: Float64Array;
  private readonly termRows: Float64Array[];
  private readonly termWeights = new Float64Array(BATCH);
  private readonly factors: Float64Array;
  readonly #order: Int32Array;
  private readonly factor: UpdatableCholesky;
  /** The reflection is I − mirror · mirrorᵀ. */
  readonly #mirror: Float64Array;
  /** The κ with which each variable is in the sum, and those that have any. */
  private readonly counted: Float64Array;
  #terms: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly width: number,
  ) {
    const { arena, equalities, variables } = program;
    const dimension = (this.dimension = width + equalities);
    this.rows = Array.from({ length: dimension }, (_, k) => arena.floats(k + 1));
    this.batch = arena.floats(BATCH * dimension);
    this.termRows = Array.from({ length: BATCH }, (_, k) => this.batch.subarray(k * dimension, (k + 1) * dimension));
    this.factors = arena.floats(BATCH);
    this.#order = arena.integers(BATCH);
    this.factor = new UpdatableCholesky(arena, dimension);
    this.counted = new Float64Array(variables);

    const mirror = (this.#mirror = arena.floats(width));
    program.features?.addTo(program.diagonal.indexOf(largestMagnitude(program.diagonal)), 1, mirror);
    const largest = largestMagnitude(mirror);
    const axis = mirror.findIndex((value) => Math.abs(value) === largest);
    const length = Math.sqrt(arena.loops.dot(mirror, mirror, width));
    mirror[axis] += Math.sign(mirror[axis]) * length;
    for (let k = 0; k < width && length > 0; k++) mirror[k] /= Math.sqrt(length * (length + largest));
  }

  /**
   * Solves with the matrix for these κ, in place. Only `variables` have any, and with a `stride` every such one stands for
   * those between. Few change from one step to the next, so the sum is kept.
   */
  solve(weights: Float64Array, vector: Float64Array, variables: Int32Array, stride: number): void {
    const { counted, rows, factor } = this;
    const wanted = (i: number): number => (stride === 1 || i % stride === 0 ? stride * weights[i] : 0);
    const terms: number[] = [];
    const changed = this.#terms.filter((i) => wanted(i) === 0);
    let largest = 0;
    for (let k = 0; k < variables.length; k++) {
      const i = variables[k];
      if (weights[i] === 0 || wanted(i) === 0) continue;
      terms.push(i);
      if (wanted(i) !== counted[i]) changed.push(i);
      if (weights[i] > largest) largest = weights[i];
    }
    if (changed.length > 0 || factor.size === 0) {
      const startsAfresh = terms.length <= 2 * changed.length + this.dimension;
      if (startsAfresh) {
        for (const row of rows) row.fill(0);
        for (const i of this.#terms) counted[i] = 0;
      }
      this.#addChanges(startsAfresh ? terms : changed, wanted);
      this.#terms = terms;
      this.#refactor(largest);
    }
    this.#reflect(vector);
    factor.solve(vector);
    this.#reflect(vector);
  }

  #refactor(largest: number): void {
    const { rows, factor, batch, dimension, width } = this;
    factor.clear();
    while (factor.size < dimension) {
      const [first, count] = [factor.size, Math.min(BATCH, dimension - factor.size)];
      for (let k = 0; k < count; k++) {
        batch.set(rows[first + k], k * dimension);
        if (first + k < width) batch[k * dimension + first + k] += 1;
      }
      // With no term on it a multiplier has no curvature; any positive stand-in still gives a descent.
      factor.appendBlock(batch, count, dimension, (pivot, own) => Math.max(pivot, 1e-14 * own, 0) || largest || 1);
    }
  }

  #reflect(vector: Float64Array): void {
    const { dot, axpy } = this.program.arena.loops;
    axpy(-dot(this.#mirror, vector, this.width), this.#mirror, vector, this.width);
  }

  #addChanges(variables: readonly number[], wanted: (variable: number) => number): void {
    const { counted, program, termRows, termWeights, width } = this;
    let count = 0;
    for (const i of variables) {
      if (count === 0) this.batch.fill(0);
      program.features?.addTo(i, 1, termRows[count]);
      this.#reflect(termRows[count]);
      program.addColumn(i, 1, termRows[count], width);
      termWeights[count++] = wanted(i) - counted[i];
      counted[i] = wanted(i);
      if (count === BATCH) count = this.#flush(count);
    }
    this.#flush(count);
  }

  #flush(count: number): 0 {
    const { batch, termWeights, factors, dimension, rows } = this;
    for (let k = 0; k < dimension && count > 0; k++) {
      // The columns of categories are mostly zeros, which add nothing to this row.
      let used = 0;
      for (let j = 0; j < count; j++) {
        this.#order[used] = j;
        used += +((factors[used] = termWeights[j] * batch[j * dimension + k]) !== 0);
      }
      this.program.arena.loops.combineRows(batch, dimension, this.#order, factors, used, rows[k], k + 1);
    }
    return 0;
  }
}
