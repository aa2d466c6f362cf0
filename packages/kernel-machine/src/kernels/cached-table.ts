import { isSparseRow, toSparse } from '@pathwise/core/authoring';
import { type Arena, combineSparse, type SolverLoops, solverLoopsOf } from '@pathwise/linalg';
import {
  BLOCK_COLUMNS,
  type BoundKernel,
  createGrams,
  type Gram,
  paddedCount,
  pairValue,
  type Point,
  selfValue,
} from '@pathwise/predict/internal';
import type { FeatureRows } from './feature-rows.js';
import { type Block, type KernelTable, layOutRuns, pointsByRow, type Run, type TableLayout } from './table.js';

/** With a linear kernel on sparse rows, forming w costs about as much as this many columns. */
const COLUMNS_PER_WEIGHT_VECTOR = 64;
/** A column has fallen out of use once it has waited this many times as long as one that is wanted again. */
const STALE = 3;
/** The columns that only pass through the cache take turns in this many slots. */
const PASSING_COLUMNS = 4 * BLOCK_COLUMNS;

/** Columns computed on demand, in blocks and run by run. When the cache is full, `victimFor` says which makes room. */
export class CachedTable implements KernelTable {
  readonly runs: Run[];
  focus: readonly number[] = [0];
  readonly #points: Point[];
  readonly #grams: Gram[];
  private readonly stride: number;
  private readonly cache: Float64Array;
  private readonly slotOf: Int32Array;
  private readonly columnIn: Int32Array;
  /** By slot, and then by run. */
  private readonly isComputed: Uint8Array;
  /** By column, whether it is cached or not. */
  private readonly lastUse: Float64Array;
  /** The slots that were filled last, as a ring. */
  private readonly newest: Int32Array;
  #misses = 0;
  /** The slots of the block of columns last fetched, and where those being computed start. */
  private readonly slots: Int32Array;
  private readonly starts: Int32Array;
  readonly #spare: Float64Array;
  /** K(anchor, target) by row. */
  private readonly anchorValues: Float64Array | undefined;
  /** For adding the constant, if there is one. */
  private readonly ones: Float64Array | undefined;
  private readonly weights: Float64Array | undefined;
  readonly #gatherRows: SolverLoops['gatherRows'];
  #filled = 0;
  #hand = 0;
  private clock = 0;

  /**
   * With an `anchor`, the features of that point are subtracted from those of every other. `features` are the same rows,
   * for a linear kernel.
   */
  constructor(
    private readonly arena: Arena,
    private readonly kernel: BoundKernel,
    private readonly layout: TableLayout,
    cacheBytes: number,
    private readonly anchor?: Point,
    private readonly features?: FeatureRows,
  ) {
    const { groups, targets, width, spare } = layout;
    const { runs, capacity } = layOutRuns(layout);
    this.#points = pointsByRow(layout, runs);
    this.runs = targets ? [{ from: 0, to: targets.length }] : runs;
    this.#grams = createGrams(arena, kernel, targets ? [targets] : groups, width, spare);
    this.stride = targets ? paddedCount(targets.length) : capacity;
    if (layout.constant !== 0) this.ones = arena.uninitializedFloats(this.stride).fill(1);
    this.weights = features && arena.uninitializedFloats(features.width + 1);
    const affordable = Math.floor(Math.min(cacheBytes, 0.9 * arena.freeBytes) / (8 * this.stride));
    const slots = Math.max(2 * BLOCK_COLUMNS, Math.min(capacity, affordable));
    this.cache = arena.uninitializedFloats(slots * this.stride);
    this.slotOf = new Int32Array(capacity).fill(-1);
    this.columnIn = new Int32Array(slots);
    this.isComputed = new Uint8Array(slots * this.runs.length);
    this.lastUse = new Float64Array(capacity);
    this.newest = new Int32Array(Math.min(slots >> 2, PASSING_COLUMNS));
    this.slots = arena.integers(BLOCK_COLUMNS);
    this.starts = arena.integers(BLOCK_COLUMNS);
    this.#spare = arena.floats(this.stride);
    this.#gatherRows = solverLoopsOf(arena).gatherRows;
    if (!anchor) return;
    this.anchorValues = new Float64Array(this.stride);
    this.anchorValues.set((targets ?? this.#points).map((point) => pairValue(kernel, width, anchor, point)));
  }

  add(point: Point): void {
    const { cache, stride, columnIn, anchor } = this;
    const added = this.#points.push(point) - 1;
    this.#grams[0].add(point);
    this.runs[0].to++;
    if (anchor) this.anchorValues?.set([pairValue(this.kernel, this.layout.width, anchor, point)], added);
    if (this.#filled === 0) return;
    // By symmetry, the new column holds the missing entry of every cached one.
    this.#fetch(Int32Array.of(added), 0, 1);
    const start = this.slots[0] * stride;
    for (let slot = 0; slot < this.#filled; slot++) cache[slot * stride + added] = cache[start + columnIn[slot]];
  }

  diagonal(column: number): number {
    const own = selfValue(this.kernel, this.layout.width, this.#points[column]);
    const value = own - (this.anchorValues?.[column] ?? 0) + this.#shiftOf(column);
    // A copy of the anchor may come out below zero by rounding alone.
    return value > -1e-6 * Math.abs(own) ? Math.max(0, value) : value;
  }

  gather({ columns, factors, columnCount, rows, scales, rowCount, out, columnStride, rowStride }: Block): void {
    const { cache, slots, stride } = this;
    for (let first = 0; first < columnCount; first += BLOCK_COLUMNS) {
      const size = this.#fetch(columns, first, columnCount);
      const [some, part] = first > 0 ? [factors.subarray(first), out.subarray(first * columnStride)] : [factors, out];
      this.#gatherRows(cache, stride, slots, some, size, rows, scales, rowCount, part, columnStride, rowStride);
    }
  }

  combine(columns: Int32Array, factors: Float64Array, count: number, out: Float64Array): void {
    const { cache, stride, runs } = this;
    const isSparse = this.kernel.spec.type === 'linear' && isSparseRow(this.#points[0].row);
    if (count > (isSparse ? COLUMNS_PER_WEIGHT_VECTOR : 2 * (this.features?.width ?? Infinity)))
      return this.#combineThroughWeights(columns.subarray(0, count), factors.subarray(0, count), out);
    for (let first = 0; first < count; first += BLOCK_COLUMNS) {
      const size = this.#fetch(columns, first, count);
      const some = first > 0 ? factors.subarray(first) : factors;
      for (const run of this.focus) {
        const { from, to } = runs[run];
        const [values, sums] = from > 0 ? [cache.subarray(from), out.subarray(from)] : [cache, out];
        this.arena.loops.combineRows(values, stride, this.slots, some, size, sums, to - from);
      }
    }
  }

  /** w is sparse too where the rows have no `features`: they are too wide, or the values are those at other targets. */
  #combineThroughWeights(columns: Int32Array, factors: Float64Array, out: Float64Array): void {
    const { features, weights: dense } = this;
    if (features && dense) {
      features.combine(columns, factors, columns.length, dense.fill(0));
      for (const run of this.focus)
        for (let { from: i, to } = this.runs[run]; i < to; i++) out[i] += features.dot(i, dense);
      return;
    }
    const weights = combineSparse(
      Array.from(columns, (column) => toSparse(this.#points[column].row)),
      factors,
    );
    const offset = this.layout.constant * factors.reduce((sum, factor) => sum + factor, 0);
    for (const run of this.focus) {
      const { from, to } = this.runs[run];
      this.#grams[run].evaluate([{ row: weights, position: -1 }], this.#spare);
      for (let i = from; i < to; i++) out[i] += this.#spare[i - from] + offset;
    }
  }

  /** What is added to a whole column. */
  #shiftOf(column: number): number {
    const { kernel, anchor, layout } = this;
    if (!anchor) return layout.constant;
    const { width, constant } = layout;
    return constant + selfValue(kernel, width, anchor) - pairValue(kernel, width, anchor, this.#points[column]);
  }

  /** Makes the next block of columns ready in `slots`, and returns its size. */
  #fetch(columns: Int32Array, first: number, end: number): number {
    const { slotOf, slots, isComputed, runs } = this;
    const size = Math.min(BLOCK_COLUMNS, end - first);
    this.clock++;
    for (let k = 0; k < size; k++) {
      const column = columns[first + k];
      slots[k] = slotOf[column] >= 0 ? slotOf[column] : this.#claimSlot(column, end > this.columnIn.length);
      this.lastUse[column] = this.clock;
    }
    for (const run of this.focus) {
      let missing: number[] | undefined;
      for (let k = 0; k < size; k++) {
        if (isComputed[slots[k] * runs.length + run]) continue;
        isComputed[slots[k] * runs.length + run] = 1;
        (missing ??= []).push(slots[k]);
      }
      if (missing) this.#compute(missing, run);
    }
    return size;
  }

  #claimSlot(column: number, overflows: boolean): number {
    const { slotOf, columnIn, runs, newest } = this;
    const turn = this.#misses++ % newest.length;
    let slot = this.#filled;
    if (slot < columnIn.length) this.#filled++;
    else {
      slot = this.#victimFor(column, overflows ? newest[turn] : undefined);
      slotOf[columnIn[slot]] = -1;
      this.isComputed.fill(0, slot * runs.length, (slot + 1) * runs.length);
    }
    columnIn[slot] = column;
    return (slotOf[column] = newest[turn] = slot);
  }

  /**
   * The least recently used of the next few slots, which is nearly as good as the least of all. But where each request has
   * more columns than there is room for, that one is needed soonest. Then most stay, and the rest take the `passing` slot.
   */
  #victimFor(column: number, passing?: number): number {
    const { lastUse, columnIn, clock } = this;
    const ageIn = (slot: number): number => clock - lastUse[columnIn[slot]];
    let slot = this.#hand;
    for (let tries = 0; tries <= BLOCK_COLUMNS; tries++) {
      this.#hand = (this.#hand + 1) % columnIn.length;
      if (ageIn(this.#hand) > ageIn(slot)) slot = this.#hand;
    }
    const takesTurns = lastUse[column] > 0 && ageIn(slot) < STALE * (clock - lastUse[column]);
    return passing !== undefined && takesTurns && ageIn(passing) > 0 ? passing : slot;
  }

  #compute(slots: readonly number[], run: number): void {
    const { cache, stride, starts, columnIn, anchorValues, ones } = this;
    const { from, to } = this.runs[run];
    slots.forEach((slot, k) => (starts[k] = slot * stride + from));
    this.#grams[run].evaluate(
      slots.map((slot) => this.#points[columnIn[slot]]),
      cache,
      starts,
    );
    for (let k = 0; k < slots.length && (anchorValues || ones); k++) {
      const shift = this.#shiftOf(columnIn[slots[k]]);
      if (anchorValues) for (let i = from; i < to; i++) cache[slots[k] * stride + i] += shift - anchorValues[i];
      else if (ones) this.arena.loops.axpy(shift, ones, cache.subarray(starts[k]), to - from);
    }
  }
}
