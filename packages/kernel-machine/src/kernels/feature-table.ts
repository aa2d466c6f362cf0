import type { Arena } from '@pathwise/linalg';
import type { Point } from '@pathwise/predict/internal';
import type { FeatureRows } from './feature-rows.js';
import { type Block, type KernelTable, type Run } from './table.js';

/** So many features stay in the processor's cache while every column of a block meets them. */
const CACHED_ENTRIES = 2 ** 15;

/** A table that stores no column: every product goes through w = Σ factor · features. */
export class FeatureTable implements KernelTable {
  focus: readonly number[] = [0];
  readonly #targets: FeatureRows;
  private readonly weights: Float64Array;
  private readonly products: Float64Array;
  private readonly diagonals: Float64Array;

  /** The `runs` are those of the targets. */
  constructor(
    private readonly arena: Arena,
    readonly runs: readonly Run[],
    private readonly features: FeatureRows,
    targets = features,
  ) {
    this.#targets = targets;
    this.weights = arena.floats(features.width + 1);
    this.products = arena.floats(targets.everyRow.length + 1);
    this.diagonals = new Float64Array(features.everyRow.length);
  }

  add(point: Point): void {
    this.features.add(point);
    this.runs[0].to++;
  }

  diagonal(column: number): number {
    // Each one-vs-one machine asks again.
    return (this.diagonals[column] ||= this.features.squaredLength(column));
  }

  gather({ columns, factors, columnCount, rows, scales, rowCount, out, columnStride, rowStride }: Block): void {
    const { features, products, weights } = this;
    const { width, everyRow } = features;
    // A square block on the diagonal is computed up to that, and mirrored.
    let isSquare = columnCount === rowCount && rowCount <= everyRow.length && this.#targets === features;
    for (let k = 0; k < rowCount && isSquare; k++) isSquare = rows[k] === columns[k];
    for (let c = 0; c < columnCount && isSquare; c++) {
      features.meet(columns[c], rows, c + 1, products, weights);
      for (let k = 0; k <= c; k++) {
        out[c * columnStride + k * rowStride] = products[k] * factors[c] * scales[k];
        out[k * columnStride + c * rowStride] = products[k] * factors[k] * scales[c];
      }
    }
    if (isSquare) return;
    // With several variables to a row, there can be more entries than rows.
    const most = Math.min(everyRow.length, 4 * Math.ceil(CACHED_ENTRIES / (4 * width)));
    for (let first = 0; first < rowCount; first += most) {
      const size = Math.min(most, rowCount - first);
      const [some, theirScales] = first > 0 ? [rows.subarray(first), scales.subarray(first)] : [rows, scales];
      for (let c = 0; c < columnCount; c++) {
        features.meet(columns[c], some, size, products, weights);
        this.arena.loops.gather(
          products,
          0,
          everyRow,
          theirScales,
          factors[c],
          size,
          out,
          c * columnStride + first * rowStride,
          rowStride,
        );
      }
    }
  }

  combine(columns: Int32Array, factors: Float64Array, count: number, out: Float64Array): void {
    const { weights, products, features } = this;
    features.combine(columns, factors, count, weights.fill(0));
    for (const index of this.focus) {
      const run = this.runs[index];
      this.#targets.project(weights, run, products);
      this.arena.loops.axpy(1, products, out.subarray(run.from), run.to - run.from, run.from);
    }
  }
}
