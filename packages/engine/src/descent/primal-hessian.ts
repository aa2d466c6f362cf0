import { UpdatableCholesky } from '@pathwise/linalg';
import { largestMagnitude } from '../basis/small-systems.js';
import type { Program } from '../problem/program.js';

/** Terms are added this many at a time, so that each row of the matrix is read once for all of them. */
const BATCH = 32;

/**
 * diag(I, 0) + Σ κ_i t_i t_iᵀ, where t_i is variable i's features followed by its column of A. The features are reflected
 * so that the longest lie along one axis: rows far from the origin are nearly parallel, and the sum would lose their differences.
 */
export class PrimalHessian {
  private readonly dimension: number;
  private readonly rows: Float64Array[];
  private readonly terms: Float64Array;
  private readonly termRows: Float64Array[];
  private readonly termWeights = new Float64Array(BATCH);
  private readonly factors: Float64Array;
  private readonly order: Int32Array;
  private readonly column: Float64Array;
  private readonly factor: UpdatableCholesky;
  /** The reflection is I − mirror · mirrorᵀ. */
  private readonly mirror: Float64Array;
  /** The κ with which each variable is in the sum. */
  private readonly counted: Float64Array;

  constructor(
    private readonly program: Program,
    private readonly width: number,
  ) {
    const { arena, equalities, variables } = program;
    const dimension = (this.dimension = width + equalities);
    this.rows = Array.from({ length: dimension }, (_, k) => arena.floats(k + 1));
    this.terms = arena.floats(BATCH * dimension);
    this.termRows = Array.from({ length: BATCH }, (_, k) => this.terms.subarray(k * dimension, (k + 1) * dimension));
    this.factors = arena.floats(BATCH);
    this.order = arena.sequence(BATCH);
    this.column = arena.floats(dimension);
    this.factor = new UpdatableCholesky(arena, dimension);
    this.counted = new Float64Array(variables);

    const mirror = (this.mirror = arena.floats(width));
    program.features?.addTo(program.diagonal.indexOf(largestMagnitude(program.diagonal)), 1, mirror);
    const largest = largestMagnitude(mirror);
    const axis = mirror.findIndex((value) => Math.abs(value) === largest);
    const length = Math.sqrt(arena.loops.dot(mirror, mirror, width));
    mirror[axis] += Math.sign(mirror[axis]) * length;
    for (let k = 0; k < width && length > 0; k++) mirror[k] /= Math.sqrt(length * (length + largest));
  }

  /** Solves with the matrix for these κ, in place. Few change from one step to the next, so the sum is kept. */
  solve(weights: Float64Array, vector: Float64Array): void {
    const { counted, rows, factor, column, width } = this;
    let [changes, terms, largest] = [0, 0, 0];
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] !== counted[i]) changes++;
      if (weights[i] > 0) terms++;
      if (weights[i] > largest) largest = weights[i];
    }
    if (changes > 0 || factor.size === 0) {
      if (terms <= 2 * changes + this.dimension) for (const row of [counted, ...rows]) row.fill(0);
      this.addChanges(weights);
      factor.clear();
      rows.forEach((row, k) => {
        const diagonal = row[k] + Number(k < width);
        column.set(row);
        // With no term on it a multiplier has no curvature; any positive stand-in still gives a descent.
        factor.append(column, Math.max(factor.pivotOf(column, diagonal), 1e-14 * diagonal, 0) || largest || 1);
      });
    }
    this.reflect(vector);
    factor.solve(vector);
    this.reflect(vector);
  }

  private reflect(vector: Float64Array): void {
    const { dot, axpy } = this.program.arena.loops;
    axpy(-dot(this.mirror, vector, this.width), this.mirror, vector, this.width);
  }

  private addChanges(weights: Float64Array): void {
    const { counted, program, termRows, termWeights, width } = this;
    let count = 0;
    for (let i = 0; i < weights.length; i++) {
      if (weights[i] === counted[i]) continue;
      if (count === 0) this.terms.fill(0);
      program.features?.addTo(i, 1, termRows[count]);
      this.reflect(termRows[count]);
      program.addColumn(i, 1, termRows[count], width);
      termWeights[count++] = weights[i] - counted[i];
      counted[i] = weights[i];
      if (count === BATCH) count = this.flush(count);
    }
    this.flush(count);
  }

  private flush(count: number): 0 {
    const { terms, termWeights, factors, dimension, rows } = this;
    for (let k = 0; k < dimension && count > 0; k++) {
      for (let j = 0; j < count; j++) factors[j] = termWeights[j] * terms[j * dimension + k];
      this.program.arena.loops.combineRows(terms, dimension, this.order, factors, count, rows[k], k + 1);
    }
    return 0;
  }
}
