import type { Arena } from './arena.js';

/** Keeps rows of a power-of-two capacity from sharing cache sets. */
const ROW_PADDING = 8;

/**
 * H = RᵀR for a positive definite H that gains and loses one row and column at a time, each in O(size²).
 * Vectors passed in must come from the same arena.
 */
export class UpdatableCholesky {
  /** The present order of H. */
  size = 0;
  private capacity = 0;
  private stride = 0;
  private factor: Float64Array = new Float64Array(0);
  private rotations: Float64Array = new Float64Array(0);

  constructor(
    private readonly arena: Arena,
    capacity = 32,
  ) {
    this.reserve(Math.max(1, capacity));
  }

  /** R[row][column], for row ≤ column. */
  entry(row: number, column: number): number {
    return this.factor[row * this.stride + column];
  }

  /**
   * The first half of adding a row and column (h, diagonal) to H. Overwrites h with r = R⁻ᵀh and returns the pivot,
   * diagonal − rᵀr, which is zero if the larger matrix would be singular.
   */
  pivotOf(column: Float64Array, diagonal: number): number {
    this.solveTransposed(column);
    return diagonal - this.arena.loops.dot(column, column, this.size);
  }

  /** The second half: takes the r and the positive pivot of `pivotOf`. */
  append(solvedColumn: Float64Array, pivot: number): void {
    if (this.size === this.capacity) this.reserve(Math.ceil(1.5 * this.capacity) + 16);
    const { factor, stride, size } = this;
    for (let row = 0; row < size; row++) factor[row * stride + size] = solvedColumn[row];
    factor[size * stride + size] = Math.sqrt(pivot);
    this.size++;
  }

  /** Removes a row and column of H. Each carried vector R⁻ᵀv becomes that of the new factor and the shorter v. */
  remove(position: number, carried: readonly Float64Array[] = []): void {
    const { rotations } = this;
    this.arena.loops.removeColumn(this.factor, this.stride, this.size, position, rotations);
    const size = --this.size;
    for (const vector of carried) {
      let above = vector[position];
      for (let row = position; row < size; row++) {
        const below = vector[row + 1];
        vector[row] = rotations[2 * row] * above + rotations[2 * row + 1] * below;
        above = rotations[2 * row] * below - rotations[2 * row + 1] * above;
      }
    }
  }

  /** Follows a rotation of H's row and column at `position` with the next ones, as `Loops.rotate` makes it. */
  rotate(position: number, cos: number, sin: number): void {
    const { factor, stride, size } = this;
    const [upper, lower] = [position * stride + position, (position + 1) * stride + position];
    factor[lower] = 0;
    for (let at = position; at <= lower; at += stride) {
      const first = factor[at];
      factor[at] = cos * first + sin * factor[at + 1];
      factor[at + 1] = cos * factor[at + 1] - sin * first;
    }
    const radius = Math.hypot(factor[upper], factor[lower]);
    this.arena.loops.rotate(
      factor[upper] / radius,
      factor[lower] / radius,
      factor.subarray(upper),
      factor.subarray(lower),
      size - position,
    );
  }

  /** out += multiple · (a column of R), which is R⁻ᵀ times the same column of H. */
  addColumnTo(out: Float64Array, position: number, multiple: number): void {
    const { factor, stride } = this;
    for (let row = 0; row <= position; row++) out[row] += multiple * factor[row * stride + position];
  }

  /** Returns to a matrix of order 0, and keeps the memory. */
  clear(): void {
    this.size = 0;
  }

  /** x = R⁻ᵀx */
  solveTransposed(x: Float64Array): void {
    this.arena.loops.solveTransposed(this.factor, this.stride, this.size, x);
  }

  /** x = R⁻¹x */
  solveUpper(x: Float64Array): void {
    this.arena.loops.solveUpper(this.factor, this.stride, this.size, x);
  }

  /** x = H⁻¹x */
  solve(x: Float64Array): void {
    this.solveTransposed(x);
    this.solveUpper(x);
  }

  /** Makes room for `capacity` rows at once, which saves the copies of growing step by step. */
  reserve(capacity: number): void {
    if (capacity <= this.capacity) return;
    const stride = 8 * Math.ceil(capacity / 8) + ROW_PADDING;
    const factor = this.arena.uninitializedFloats(capacity * stride);
    for (let row = 0; row < this.size; row++) {
      factor.set(this.factor.subarray(row * this.stride + row, row * this.stride + this.size), row * stride + row);
    }
    this.rotations = this.arena.floats(2 * capacity);
    this.factor = factor;
    this.stride = stride;
    this.capacity = capacity;
  }
}
