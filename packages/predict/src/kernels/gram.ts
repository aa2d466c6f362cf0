import { PathwiseError, type Row } from '@pathwise/core';
import { isSparseRow, quote, toDense, toSparse } from '@pathwise/core/authoring';
import { type Arena, SparseColumns, type SparseVector, TILE_ROWS } from '@pathwise/linalg';
import { type BoundKernel, isOfDistance, type ResolvedKernel } from './kernel.js';

/** A row as a kernel sees it. `position` is its place among the training rows, or −1 for any other row. */
export interface Point {
  /** Its features, or for a precomputed kernel its kernel values. */
  readonly row: Row;
  /** Its place among the training rows, or −1. */
  readonly position: number;
}

/** Stored points, laid out so that a kernel is quickly evaluated between all of them and any one point. */
export interface Gram {
  /** Stores one more point, after the others. */
  add(point: Point): void;
  /**
   * Writes the values of point k from out[starts[k]] on, or those of one point from out[0] on. There are at most
   * BLOCK_COLUMNS. The arrays must be in the arena, with room for `paddedCount` of the stored points.
   */
  evaluate(points: readonly Point[], out: Float64Array, starts?: Int32Array): void;
}

/** Columns are computed this many at a time. */
export const BLOCK_COLUMNS = 16;
/** From this many features on, ‖x‖² + ‖z‖² − 2x·z is quicker than differences, */
const WIDE_ENOUGH_FOR_PRODUCTS = 12;
/** and up to this gamma · ‖x‖² its cancellation costs the kernel no more than its last digit. */
const NEAR_ENOUGH_FOR_PRODUCTS = 4;
/** Products skip the zeros of queries that are at most this full, as the 0/1 columns of categories make them. */
const FULLEST_SPARSE = 0.45;

/** Rounded up to whole tiles of the kernel loops, and at least one. */
export function paddedCount(count: number): number {
  return TILE_ROWS * Math.max(1, Math.ceil(count / TILE_ROWS));
}

/** Sparse rows are expanded only if that takes little more room. A few planes do not repay expanding each query. */
function prefersDense({ type }: ResolvedKernel, points: readonly Point[], width: number): boolean {
  let entries = 0;
  for (const { row } of points) {
    if (isSparseRow(row) && type === 'linear' && points.length < TILE_ROWS) return false;
    entries += isSparseRow(row) ? row.values.length : width;
  }
  return points.length * width <= 6 * entries;
}

/** The room in an arena that a `Gram` of up to `capacity` such points takes. */
export function gramBytes(points: readonly Point[], width: number, capacity: number, { spec }: BoundKernel): number {
  return hasFormula(spec) && prefersDense(spec, points, width)
    ? 8 * (paddedCount(capacity) + 2 * BLOCK_COLUMNS) * (width + 2)
    : 0;
}

type FormulaKernel = Extract<ResolvedKernel, { type: 'linear' | 'rbf' | 'laplace' | 'laplacian' | 'polynomial' }>;

function hasFormula(spec: ResolvedKernel): spec is FormulaKernel {
  return isOfDistance(spec.type) || spec.type === 'linear' || spec.type === 'polynomial';
}

/** Turns inner products or distances into kernel values. */
function finish(arena: Arena, spec: FormulaKernel, values: Float64Array, count: number): void {
  if (spec.type === 'polynomial') for (let i = 0; i < count; i++) values[i] = polynomial(spec, values[i]);
  else if (spec.type !== 'linear')
    arena.loops.exponentiate(-spec.gamma, values, count, undefined, 0, spec.type === 'laplace');
}

function polynomial(
  { gamma, coef0, degree }: Extract<ResolvedKernel, { type: 'polynomial' }>,
  product: number,
): number {
  let result = 1;
  for (let base = gamma * product + coef0, power = degree; power > 0; power >>= 1, base *= base)
    if (power & 1) result *= base;
  return result;
}

function squaredLength(values: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < values.length; k++) sum += values[k] * values[k];
  return sum;
}

/** What a sparse row has beyond the stored width adds the same to all its distances. */
function distanceBeyond(row: Row, width: number, power: number): number {
  if (!isSparseRow(row)) return 0;
  return row.values.reduce((sum, value, k) => (row.indices[k] < width ? sum : sum + Math.abs(value) ** power), 0);
}

/** Room for a block of queries, and for where their results go. */
interface QueryBlock {
  readonly queries: Float64Array;
  readonly targets: Int32Array;
  readonly features: Int32Array;
}

/** Lists where each query is not zero, and returns true, unless that is so in too many places to gain by it. */
function listNonzeros({ queries, features }: QueryBlock, count: number, width: number): boolean {
  let listed = 0;
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < width; j++) if (queries[k * width + j] !== 0) features[listed++] = j;
    features[listed++] = -1;
    if (listed > FULLEST_SPARSE * count * width) return false;
  }
  return true;
}

/**
 * Distances are summed from differences wherever products would lose digits, so features far from zero lose nothing.
 * The Laplace kernel always needs them: a root turns an error of 1e-16 near zero into one of 1e-8.
 */
function denseGram(arena: Arena, spec: FormulaKernel, width: number, capacity: number, block: QueryBlock): Gram {
  const { queries, targets, features } = block;
  const tiles = arena.floats(paddedCount(capacity) * width);
  const { loops } = arena;
  const isDistance = isOfDistance(spec.type);
  const norms =
    spec.type === 'rbf' && width >= WIDE_ENOUGH_FOR_PRODUCTS ? arena.floats(paddedCount(capacity)) : undefined;
  const nearEnough = spec.type === 'rbf' ? NEAR_ENOUGH_FOR_PRODUCTS / spec.gamma : 0;
  const power = spec.type === 'laplacian' ? 1 : 2;
  const byDifferences = power === 2 ? loops.tileSquaredDistances : loops.tileAbsoluteDistances;
  const lengths: number[] = [];
  let count = 0;
  return {
    add({ row }) {
      const lane = count % TILE_ROWS;
      const start = (count - lane) * width + lane;
      const dense = toDense(row, width);
      for (let feature = 0; feature < width; feature++) tiles[start + feature * TILE_ROWS] = dense[feature];
      if (norms) norms[count] = squaredLength(dense);
      count++;
    },
    evaluate(points, out, starts) {
      const tileCount = Math.ceil(count / TILE_ROWS);
      // Queries that go by products fill the block from its start, and the others from its end.
      let [near, far] = [0, points.length];
      for (let k = 0; k < points.length; k++) {
        const row = toDense(points[k].row, width);
        lengths[k] = norms ? squaredLength(row) : Infinity;
        const place = !isDistance || lengths[k] <= nearEnough ? near++ : --far;
        queries.set(row, place * width);
        targets[place] = starts ? starts[k] : 0;
      }
      if (near > 0 && listNonzeros(block, near, width))
        loops.tileSparseDots(tiles, tileCount, width, queries, features, out, targets, near);
      else if (near > 0) loops.tileDots(tiles, tileCount, width, queries, out, targets, near);
      if (far < points.length)
        byDifferences(
          tiles,
          tileCount,
          width,
          queries.subarray(far * width),
          out,
          targets.subarray(far),
          points.length - far,
        );
      for (let k = 0; k < points.length && spec.type !== 'linear'; k++) {
        const values = starts ? out.subarray(starts[k]) : out;
        const beyond = isDistance ? distanceBeyond(points[k].row, width, power) : 0;
        if (lengths[k] <= nearEnough) loops.exponentiate(-spec.gamma, values, count, norms, lengths[k] + beyond);
        else {
          if (beyond > 0) for (let i = 0; i < count; i++) values[i] += beyond;
          finish(arena, spec, values, count);
        }
      }
    },
  };
}

/** The rows are indexed by column only once a value is asked for, which work through w never does. */
function sparseGram(arena: Arena, spec: FormulaKernel): Gram {
  const columns = new SparseColumns();
  const rows: SparseVector[] = [];
  return {
    add: ({ row }) => void rows.push(toSparse(row)),
    evaluate(points, out, starts) {
      while (columns.rowCount < rows.length) columns.add(rows[columns.rowCount]);
      points.forEach(({ row }, k) => {
        const values = out.subarray(starts?.[k]);
        if (spec.type === 'rbf') columns.squaredDistances(toSparse(row), values);
        else if (spec.type === 'laplace') columns.squaredDistances(toSparse(row), values, rows);
        else if (spec.type === 'laplacian') columns.absoluteDistances(toSparse(row), values);
        else columns.dots(toSparse(row), values);
        finish(arena, spec, values, columns.rowCount);
      });
    },
  };
}

/** 1 + k₁(x)k₁(z) + k₂(x)k₂(z) − k₄(|x − z|), where kᵣ is the Bernoulli polynomial over r!. */
function spline(x: number, z: number): number {
  const [a, b] = [x - 0.5, z - 0.5];
  const d = (Math.abs(x - z) - 0.5) * (Math.abs(x - z) - 0.5);
  return 1 + a * b + ((a * a - 1 / 12) * (b * b - 1 / 12)) / 4 - (d * d - d / 2 + 7 / 240) / 24;
}

/** The kernels that have no faster form than one pair at a time. */
export function pairValue({ spec, custom }: BoundKernel, width: number, a: Point, b: Point): number {
  if (spec.type === 'precomputed') {
    return a.position >= 0 ? (b.row as Float64Array)[a.position] : (a.row as Float64Array)[b.position];
  }
  if (spec.type === 'spline') {
    const [x, z] = [toDense(a.row, width), toDense(b.row, width)];
    let value = spec.combine === 'sum' ? 0 : 1;
    for (let k = 0; k < width; k++)
      value = spec.combine === 'sum' ? value + spline(x[k], z[k]) : value * spline(x[k], z[k]);
    return value;
  }
  const value = custom?.(a.row, b.row);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new PathwiseError(
    'INVALID_KERNEL',
    `The custom kernel returned ${quote(value)}. It must return a finite number.`,
  );
}

function pairwiseGram(kernel: BoundKernel, width: number): Gram {
  const stored: Point[] = [];
  return {
    add: (point) => void stored.push(point),
    evaluate(points, out, starts) {
      points.forEach((point, k) => {
        const start = starts?.[k] ?? 0;
        for (let i = 0; i < stored.length; i++) out[start + i] = pairValue(kernel, width, stored[i], point);
      });
    },
  };
}

/** A Gram for each group of points, with room for `spare` more. */
export function createGrams(
  arena: Arena,
  kernel: BoundKernel,
  groups: readonly (readonly Point[])[],
  width: number,
  spare = 0,
): Gram[] {
  const { spec } = kernel;
  const isDense = hasFormula(spec) && prefersDense(spec, groups.length === 1 ? groups[0] : groups.flat(), width);
  const block = isDense && {
    queries: arena.floats(BLOCK_COLUMNS * width),
    targets: arena.integers(BLOCK_COLUMNS),
    features: arena.integers(BLOCK_COLUMNS * (width + 1)),
  };
  return groups.map((points) => {
    const gram = !hasFormula(spec)
      ? pairwiseGram(kernel, width)
      : block
        ? denseGram(arena, spec, width, points.length + spare, block)
        : sparseGram(arena, spec);
    for (const point of points) gram.add(point);
    return gram;
  });
}

/** Lays these points out in the arena, in the way that suits the kernel and their sparsity. */
export function createGram(arena: Arena, kernel: BoundKernel, points: readonly Point[], width: number): Gram {
  return createGrams(arena, kernel, [points], width)[0];
}

/** K(x, x), for a training row. */
export function selfValue(kernel: BoundKernel, width: number, point: Point): number {
  const { spec } = kernel;
  if (!hasFormula(spec)) return pairValue(kernel, width, point, point);
  if (isOfDistance(spec.type)) return 1;
  const squared = squaredLength(isSparseRow(point.row) ? point.row.values : point.row);
  return spec.type === 'polynomial' ? polynomial(spec, squared) : squared;
}
