/** Rows in one tile. A tile stores feature 0 of its eight rows, then feature 1, and so on. */
export const TILE_ROWS = 8;

/** Given `starts`, there are `count` queries one after another, and the results of query k go to out[starts[k]] on. */
type TileLoop = (
  tiles: Float64Array,
  tileCount: number,
  width: number,
  query: Float64Array,
  out: Float64Array,
  starts?: Int32Array,
  count?: number,
) => void;

/**
 * The hot loops. Every array must come from the arena that owns the loops (a subarray will do).
 * Matrices are stored by rows, `stride` elements apart.
 */
export interface Loops {
  /** a · b, with a read from `start` on */
  dot(a: Float64Array, b: Float64Array, length: number, start?: number): number;
  /** out += factor · x, with x read from `start` on */
  axpy(factor: number, x: Float64Array, out: Float64Array, length: number, start?: number): void;
  /** out[i] += a[i] · b[i] */
  multiplyAdd(a: Float64Array, b: Float64Array, out: Float64Array, length: number): void;
  /** out += Σ factors[k] · matrix[rows[k]] */
  combineRows(
    matrix: Float64Array,
    stride: number,
    rows: Int32Array,
    factors: Float64Array,
    count: number,
    out: Float64Array,
    length: number,
  ): void;
  /** out[k] = matrix[rows[k]] · x, with x read from `start` on */
  dotRows(
    matrix: Float64Array,
    stride: number,
    rows: Int32Array,
    count: number,
    x: Float64Array,
    length: number,
    out: Float64Array,
    start?: number,
  ): void;
  /** out[outStart + k · outStride] = source[sourceStart + indices[k]] · factor · scales[k] */
  gather(
    source: Float64Array,
    sourceStart: number,
    indices: Int32Array,
    scales: Float64Array,
    factor: number,
    count: number,
    out: Float64Array,
    outStart: number,
    outStride: number,
  ): void;
  /** out[i] = row i · query, for all the rows of the tiles */
  tileDots: TileLoop;
  /** The same for queries that are mostly zeros. `features` lists where each in turn is not, and ends each list with −1. */
  tileSparseDots(
    tiles: Float64Array,
    tileCount: number,
    width: number,
    queries: Float64Array,
    features: Int32Array,
    out: Float64Array,
    starts: Int32Array,
    count: number,
  ): void;
  /** out[i] = ‖row i − query‖² */
  tileSquaredDistances: TileLoop;
  /** out[i] = ‖row i − query‖₁ */
  tileAbsoluteDistances: TileLoop;
  /**
   * values[i] = exp(factor · values[i]), for arguments up to 700. Arguments of −700 or less give 0. Given `squaredNorms`,
   * each value is an inner product, and first becomes the squared distance max(0, own + squaredNorms[i] − 2 · values[i]).
   * With `isRoot`, its square root is taken next.
   */
  exponentiate(
    factor: number,
    values: Float64Array,
    length: number,
    squaredNorms?: Float64Array,
    own?: number,
    isRoot?: boolean,
  ): void;
}
