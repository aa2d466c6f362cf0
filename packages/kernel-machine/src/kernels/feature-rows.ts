import type { Row } from '@pathwise/core';
import { isSparseRow, toDense } from '@pathwise/core/authoring';
import { type Arena, solverLoopsOf } from '@pathwise/linalg';
import type { Point } from '@pathwise/predict/internal';
import type { FeatureRows, Run } from './table.js';

/** Explicit features whose inner products are the kernel. */
export interface FeatureMap {
  readonly width: number;
  write(point: Point, out: Float64Array, start: number): void;
}

/** The linear kernel's own features, less a centre if one is given. */
export function linearFeatures(width: number, centre?: Float64Array): FeatureMap {
  return {
    width,
    write({ row }, out, start) {
      const dense = toDense(row, width);
      for (let k = 0; k < width; k++) out[start + k] = centre ? dense[k] - centre[k] : dense[k];
    },
  };
}

/** Features in the arena. A kernel constant is one more feature, the last. */
export class DenseFeatureRows implements FeatureRows {
  readonly width: number;
  readonly entries: number;
  readonly matrix: Float64Array;
  readonly everyRow: Int32Array;
  #count = 0;

  constructor(
    private readonly arena: Arena,
    private readonly map: FeatureMap,
    private readonly constant: number,
    points: readonly Point[],
    capacity: number,
  ) {
    this.width = map.width + Number(constant > 0);
    this.entries = this.width;
    this.matrix = arena.uninitializedFloats(capacity * this.width + 1);
    this.everyRow = arena.sequence(capacity);
    for (const point of points) this.add(point);
  }

  add(point: Point): void {
    const start = this.width * this.#count++;
    this.map.write(point, this.matrix, start);
    if (this.constant > 0) this.matrix[start + this.map.width] = Math.sqrt(this.constant);
  }

  dot(row: number, weights: Float64Array): number {
    return this.arena.loops.dot(this.matrix, weights, this.width, row * this.width);
  }

  addTo(row: number, factor: number, weights: Float64Array): void {
    this.arena.loops.axpy(factor, this.matrix, weights, this.width, row * this.width);
  }

  project(weights: Float64Array, { from, to }: Run, out: Float64Array): void {
    const { matrix, width, everyRow } = this;
    this.arena.loops.dotRows(matrix, width, everyRow.subarray(from), to - from, weights, width, out.subarray(from));
  }
}

function entriesIn(row: Row): number {
  if (isSparseRow(row)) return row.values.length;
  let entries = 0;
  for (let k = 0; k < row.length; k++) if (row[k] !== 0) entries++;
  return entries;
}

/** How many entries of some rows are not zero, with room for those of `spare` more rows of twice the mean. */
export function entriesOf(points: readonly Point[], spare: number): number {
  const entries = points.reduce((sum, { row }) => sum + entriesIn(row) + 1, 0);
  return Math.ceil(entries * (1 + (2 * spare) / points.length));
}

/** Rows without their zeros, end to end in the arena. A kernel constant is one more entry. */
export function sparseFeatureRows(
  arena: Arena,
  points: readonly Point[],
  width: number,
  constant: number,
  spare: number,
): FeatureRows {
  let indices = arena.uninitializedIntegers(entriesOf(points, spare));
  let values = arena.uninitializedFloats(indices.length);
  const { sparseDot, sparseAxpy } = solverLoopsOf(arena);
  const starts = [0];
  function add({ row }: Point): void {
    const start = starts[starts.length - 1];
    const end = start + entriesIn(row);
    if (end >= indices.length) {
      const earlier = indices;
      (indices = arena.uninitializedIntegers(2 * end)).set(earlier);
      const earlierValues = values;
      (values = arena.uninitializedFloats(2 * end)).set(earlierValues);
    }
    if (isSparseRow(row)) {
      indices.set(row.indices, start);
      values.set(row.values, start);
    } else {
      for (let k = 0, at = start; at < end; k++) if ((values[at] = row[k]) !== 0) indices[at++] = k;
    }
    indices[end] = width;
    values[end] = Math.sqrt(constant);
    starts.push(end + Number(constant > 0));
  }
  points.forEach(add);
  const dot = (row: number, weights: Float64Array): number =>
    sparseDot(indices, values, starts[row], starts[row + 1], weights);
  return {
    width: width + Number(constant > 0),
    entries: 1 + starts[points.length] / points.length,
    add,
    dot,
    addTo: (row, factor, weights) => sparseAxpy(factor, indices, values, starts[row], starts[row + 1], weights),
    project(weights, { from, to }, out) {
      for (let row = from; row < to; row++) out[row] = dot(row, weights);
    },
  };
}
