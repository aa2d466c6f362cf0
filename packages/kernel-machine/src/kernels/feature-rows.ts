import type { Row } from '@pathwise/core';
import { isSparseRow, toDense } from '@pathwise/core/authoring';
import { type Arena, type SolverLoops, solverLoopsOf } from '@pathwise/linalg';
import type { Point } from '@pathwise/predict/internal';
import type { Run } from './table.js';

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

/** Explicit features of a table's points, end to end in the arena. A kernel constant is one more feature, the last. */
export abstract class FeatureRows {
  readonly width: number;
  /** The entries of a row, as the choice of method counts them. */
  entries: number;
  readonly everyRow: Int32Array;
  protected values: Float64Array;
  /** Where each row starts among the values, and where the last ends. */
  protected readonly starts: Int32Array;
  protected count = 0;

  /** There is room for `capacity` rows, and at first for `room` entries. */
  constructor(
    protected readonly arena: Arena,
    width: number,
    protected readonly constant: number,
    capacity: number,
    room: number,
  ) {
    this.entries = this.width = width + Number(constant > 0);
    this.values = arena.uninitializedFloats(room);
    this.starts = arena.integers(capacity + 1);
    this.everyRow = arena.sequence(capacity);
  }

  abstract add(point: Point): void;
  abstract dot(row: number, weights: Float64Array): number;
  /** out[k] = (the features of rows[k]) · weights */
  abstract dots(rows: Int32Array, count: number, weights: Float64Array, out: Float64Array): void;
  /** The same with the features of a `row` as the weights. `scratch` is as long as those. */
  abstract meet(row: number, rows: Int32Array, count: number, out: Float64Array, scratch: Float64Array): void;
  /** weights += factor · (the features of a row) */
  abstract addTo(row: number, factor: number, weights: Float64Array): void;
  /** weights += Σ factors[k] · (the features of rows[k]) */
  abstract combine(rows: Int32Array, factors: Float64Array, count: number, weights: Float64Array): void;

  /** out[row] = (its features) · weights, over a run. */
  project(weights: Float64Array, { from, to }: Run, out: Float64Array): void {
    this.dots(this.everyRow.subarray(from), to - from, weights, out.subarray(from));
  }

  squaredLength(row: number): number {
    const { values, starts } = this;
    let sum = 0;
    for (let k = starts[row], end = starts[row + 1]; k < end; k++) sum += values[k] * values[k];
    return sum;
  }
}

export class DenseFeatureRows extends FeatureRows {
  constructor(
    arena: Arena,
    private readonly map: FeatureMap,
    constant: number,
    points: readonly Point[],
    capacity: number,
  ) {
    super(arena, map.width, constant, capacity, capacity * (map.width + 1) + 1);
    for (const point of points) this.add(point);
  }

  add(point: Point): void {
    const start = this.starts[this.count];
    this.map.write(point, this.values, start);
    this.values[start + this.map.width] = Math.sqrt(this.constant);
    this.starts[++this.count] = start + this.width;
  }

  dot(row: number, weights: Float64Array): number {
    return this.arena.loops.dot(this.values, weights, this.width, row * this.width);
  }

  dots(rows: Int32Array, count: number, weights: Float64Array, out: Float64Array): void {
    this.arena.loops.dotRows(this.values, this.width, rows, count, weights, this.width, out);
  }

  meet(row: number, rows: Int32Array, count: number, out: Float64Array): void {
    const { values, width } = this;
    this.arena.loops.dotRows(values, width, rows, count, values, width, out, row * width);
  }

  addTo(row: number, factor: number, weights: Float64Array): void {
    this.arena.loops.axpy(factor, this.values, weights, this.width, row * this.width);
  }

  combine(rows: Int32Array, factors: Float64Array, count: number, weights: Float64Array): void {
    this.arena.loops.combineRows(this.values, this.width, rows, factors, count, weights, this.width);
  }
}

function entriesIn(row: Row): number {
  if (isSparseRow(row)) return row.values.length;
  let entries = 0;
  // No branch, since the places of the zeros cannot be predicted.
  for (let k = 0; k < row.length; k++) entries += +(row[k] !== 0);
  return entries;
}

/** How many entries of some rows are not zero, with room for those of `spare` more rows of twice the mean. */
export function entriesOf(points: readonly Point[], spare: number): number {
  const entries = points.reduce((sum, { row }) => sum + entriesIn(row) + 1, 0);
  return Math.ceil(entries * (1 + (2 * spare) / points.length));
}

/** The linear kernel's own features, without their zeros. */
export class SparseFeatureRows extends FeatureRows {
  #indices: Int32Array;
  readonly #loops: SolverLoops;

  /** A dense row needs room for all its entries while it is being added. */
  constructor(arena: Arena, width: number, constant: number, points: readonly Point[], capacity: number, room: number) {
    super(arena, width, constant, capacity, room);
    this.#indices = arena.uninitializedIntegers(room);
    this.#loops = solverLoopsOf(arena);
    for (const point of points) this.add(point);
    this.entries = 1 + this.starts[this.count] / this.count;
  }

  add({ row }: Point): void {
    let end = this.starts[this.count];
    let [indices, values] = [this.#indices, this.values];
    const most = end + (isSparseRow(row) ? row.values : row).length;
    if (most >= values.length) {
      (indices = this.arena.uninitializedIntegers(2 * most)).set(this.#indices);
      (values = this.arena.uninitializedFloats(2 * most)).set(this.values);
      [this.#indices, this.values] = [indices, values];
    }
    if (isSparseRow(row)) {
      indices.set(row.indices, end);
      values.set(row.values, end);
      end = most;
    } else {
      for (let k = 0; k < row.length; k++) {
        indices[end] = k;
        values[end] = row[k];
        end += +(row[k] !== 0);
      }
    }
    indices[end] = this.width - 1;
    values[end] = Math.sqrt(this.constant);
    this.starts[++this.count] = end + Number(this.constant > 0);
  }

  dot(row: number, weights: Float64Array): number {
    return this.#loops.sparseDot(this.#indices, this.values, this.starts[row], this.starts[row + 1], weights);
  }

  dots(rows: Int32Array, count: number, weights: Float64Array, out: Float64Array): void {
    this.#loops.sparseDotRows(this.#indices, this.values, this.starts, rows, count, weights, out);
  }

  meet(row: number, rows: Int32Array, count: number, out: Float64Array, scratch: Float64Array): void {
    this.addTo(row, 1, scratch.fill(0));
    this.dots(rows, count, scratch, out);
  }

  addTo(row: number, factor: number, weights: Float64Array): void {
    this.#loops.sparseAxpy(factor, this.#indices, this.values, this.starts[row], this.starts[row + 1], weights);
  }

  combine(rows: Int32Array, factors: Float64Array, count: number, weights: Float64Array): void {
    for (let k = 0; k < count; k++) this.addTo(rows[k], factors[k], weights);
  }
}
