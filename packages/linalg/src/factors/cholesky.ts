import type { Arena } from '../memory/arena.js';
import { solverLoopsOf } from '../loops/solver-backend.js';
import type { SolverLoops } from '../loops/solver-loops.js';

/** Keeps rows of a power-of-two capacity from sharing cache sets. */
const ROW_PADDING = 8;
const UNITS_AT_ONCE = 64;

/**
 * H = RᵀR for a positive definite H that gains and loses one row and column at a time, each in O(size²).
 * Vectors passed in must come from the same arena.
 */
export class UpdatableCholesky {
  /** The present order of H. */
  size = 0;
  #capacity = 0;
  protected stride = 0;
  protected factor: Float64Array = new Float64Array(0);
  private rotations: Float64Array = new Float64Array(0);
  protected readonly solverLoops: SolverLoops;

  constructor(
    protected readonly arena: Arena,
    capacity = 32,
  ) {
    this.solverLoops = solverLoopsOf(arena);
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
    if (this.size === this.#capacity) this.reserve(Math.ceil(1.5 * this.#capacity) + 16);
    const { factor, stride, size } = this;
    for (let row = 0; row < size; row++) factor[row * stride + size] = solvedColumn[row];
    factor[size * stride + size] = Math.sqrt(pivot);
    this.size++;
  }

  /**
   * Adds up to `count` rows and columns in one pass over the factor, which is several times quicker for a large one.
   * Column k starts at k · `apart`, runs down to its diagonal entry, and is overwritten with that column of R. It is added
   * with the pivot that `judge` returns. Stops where that is not positive, and returns how many were added.
   */
  appendBlock(
    columns: Float64Array,
    count: number,
    apart: number,
    judge: (pivot: number, diagonal: number) => number,
  ): number {
    const { loops } = this.arena;
    const first = this.size;
    if (first + count > this.#capacity) this.reserve(Math.ceil(1.5 * (first + count)));
    const { factor, stride } = this;
    this.solverLoops.solveTransposed(factor, stride, first, columns, count, apart);
    let added = 0;
    for (; added < count; added++) {
      const column = columns.subarray(added * apart);
      for (let row = first, start = 0; row < first + added; row++, start += apart)
        column[row] = (column[row] - loops.dot(columns, column, row, start)) / columns[start + row];
      const diagonal = column[first + added];
      const pivot = judge(diagonal - loops.dot(column, column, first + added), diagonal);
      if (!(pivot > 0)) break;
      column[first + added] = Math.sqrt(pivot);
    }
    this.size += added;
    for (let row = 0; row < this.size; row++)
      for (let k = Math.max(0, row - first); k < added; k++)
        factor[row * stride + first + k] = columns[k * apart + row];
    return added;
  }

  /** Removes a row and column of H. Each carried vector R⁻ᵀv becomes that of the new factor and the shorter v. */
  remove(position: number, carried: readonly Float64Array[] = []): void {
    const { rotations } = this;
    this.solverLoops.removeColumn(this.factor, this.stride, this.size, position, rotations);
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
    this.solverLoops.solveTransposed(this.factor, this.stride, this.size, x);
  }

  /** x = R⁻¹x */
  solveUpper(x: Float64Array): void {
    this.solverLoops.solveUpper(this.factor, this.stride, this.size, x);
  }

  /** x = H⁻¹x. It may hold `count` vectors, which start `apart` from each other. */
  solve(x: Float64Array, count = 1, apart = 0): void {
    this.solverLoops.solveTransposed(this.factor, this.stride, this.size, x, count, apart);
    this.solverLoops.solveUpper(this.factor, this.stride, this.size, x, count, apart);
  }

  /** Makes room for `capacity` rows at once, which saves the copies of growing step by step. */
  reserve(capacity: number): void {
    if (capacity <= this.#capacity) return;
    const stride = 8 * Math.ceil(capacity / 8) + ROW_PADDING;
    const factor = this.arena.uninitializedFloats(capacity * stride);
    for (let row = 0; row < this.size; row++) {
      factor.set(this.factor.subarray(row * this.stride + row, row * this.stride + this.size), row * stride + row);
    }
    this.rotations = this.arena.floats(2 * capacity);
    this.factor = factor;
    this.stride = stride;
    this.#capacity = capacity;
  }
}

/** It also gives the diagonal of H⁻¹. This is a class apart so that bundles with no use for that leave it out. */
export class InvertibleCholesky extends UpdatableCholesky {
  /** The diagonal of H⁻¹. Entry i is ‖R⁻ᵀeᵢ‖², and that vector is zero above i. */
  inverseDiagonal(): number[] {
    const { arena, factor, stride, size } = this;
    const [mark, apart] = [arena.usedBytes, size + ROW_PADDING];
    const units = arena.uninitializedFloats(UNITS_AT_ONCE * apart);
    const diagonal: number[] = [];
    for (let first = 0; first < size; first += UNITS_AT_ONCE) {
      const [rest, count] = [size - first, Math.min(UNITS_AT_ONCE, size - first)];
      units.fill(0);
      for (let k = 0; k < count; k++) units[k * apart + k] = 1;
      this.solverLoops.solveTransposed(factor.subarray(first * stride + first), stride, rest, units, count, apart);
      for (let k = 0; k < count; k++) diagonal.push(arena.loops.dot(units, units.subarray(k * apart), rest, k * apart));
    }
    arena.rewind(mark);
    return diagonal;
  }
}

/** It also follows rotations of H, and is a class apart for the same reason. */
export class RotatableCholesky extends UpdatableCholesky {
  /** Follows a rotation of H's row and column at `position` with the next ones, as `SolverLoops.rotate` makes it. */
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
    this.solverLoops.rotate(
      factor[upper] / radius,
      factor[lower] / radius,
      factor.subarray(upper),
      factor.subarray(lower),
      size - position,
    );
  }
}
