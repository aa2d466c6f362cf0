/** The hot loops that only solvers need. They stand apart so that a page that only predicts does not ship them. */
export interface SolverLoops {
  /** (a, b) = (cos · a + sin · b, cos · b − sin · a) */
  rotate(cos: number, sin: number, a: Float64Array, b: Float64Array, length: number): void;
  /** x = R⁻ᵀx, for upper triangular R. x may hold `count` vectors, which start `apart` from each other. */
  solveTransposed(
    factor: Float64Array,
    stride: number,
    size: number,
    x: Float64Array,
    count?: number,
    apart?: number,
  ): void;
  /** x = R⁻¹x, likewise */
  solveUpper(factor: Float64Array, stride: number, size: number, x: Float64Array, count?: number, apart?: number): void;
  /** Drops a column of R and restores the triangle. Rotation i, of rows i and i + 1, is left as (cos, sin) at 2i. */
  removeColumn(factor: Float64Array, stride: number, size: number, column: number, rotations: Float64Array): void;
  /** Σ |a[i]| · b[i] */
  absoluteDot(a: Float64Array, b: Float64Array, length: number): number;
  /** The largest |values[i]| that is a number, or 0. */
  largestMagnitude(values: Float64Array, length: number): number;
  /**
   * The first place from `from` on that is not strictly within its bounds after `step`, or `to` if none before it is.
   * `table` holds, `stride` apart: the values, their rates, and the base and the slope of the lower and then of the upper
   * bounds. A bound is at base + t · slope, and t moves at `pace`.
   */
  nextAtBound(
    table: Float64Array,
    stride: number,
    from: number,
    to: number,
    t: number,
    pace: number,
    step: number,
  ): number;
  /** out[r · rowsApart + k · entriesApart] = matrix[rows[r]][indices[k]] · factors[r] · scales[k] */
  gatherRows(
    matrix: Float64Array,
    stride: number,
    rows: Int32Array,
    factors: Float64Array,
    count: number,
    indices: Int32Array,
    scales: Float64Array,
    length: number,
    out: Float64Array,
    rowsApart: number,
    entriesApart: number,
  ): void;
  /** Σ values[k] · dense[indices[k]], for k from `from` up to `to` */
  sparseDot(indices: Int32Array, values: Float64Array, from: number, to: number, dense: Float64Array): number;
  /** out[k] = that sum from starts[rows[k]] up to starts[rows[k] + 1] */
  sparseDotRows(
    indices: Int32Array,
    values: Float64Array,
    starts: Int32Array,
    rows: Int32Array,
    count: number,
    dense: Float64Array,
    out: Float64Array,
  ): void;
  /** dense[indices[k]] += factor · values[k], for k from `from` up to `to` */
  sparseAxpy(
    factor: number,
    indices: Int32Array,
    values: Float64Array,
    from: number,
    to: number,
    dense: Float64Array,
  ): void;
  /**
   * Up to `steps` steps of SMO among the places from `from` up to `to`, both even, of `count`. `state` holds each place's
   * gradient, room to rise, room to fall, diagonal entry and total move, `stride` apart. Row k of the matrix is in `rows`
   * from starts[k] on. Returns the steps taken; or, if starts[k] is −1 and row k is needed, ~(k + 4096 · steps taken).
   */
  pairSteps(
    rows: Float64Array,
    starts: Int32Array,
    state: Float64Array,
    stride: number,
    count: number,
    from: number,
    to: number,
    tolerance: number,
    flat: number,
    steps: number,
  ): number;
}
