/** Dense systems with one row for each equality: too small to be worth the arena. */

/** Overwrites the lower triangle of a positive definite matrix with L, where LLᵀ is the matrix. */
export function factorInPlace(matrix: Float64Array, size: number): void {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let value = matrix[row * size + column];
      for (let k = 0; k < column; k++) value -= matrix[row * size + k] * matrix[column * size + k];
      matrix[row * size + column] = column < row ? value / matrix[column * size + column] : Math.sqrt(value);
    }
  }
}

export function solveFactored(factor: Float64Array, size: number, x: Float64Array): void {
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) x[row] -= factor[row * size + k] * x[k];
    x[row] /= factor[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) x[row] -= factor[k * size + row] * x[k];
    x[row] /= factor[row * size + row];
  }
}

/** An orthonormal basis of the span of the vectors added so far. */
export class Span {
  readonly #axes: Float64Array[] = [];

  constructor(private readonly tolerance: number) {}

  get rank(): number {
    return this.#axes.length;
  }

  /** What is left of a vector outside the span. Two sweeps of Gram–Schmidt keep this accurate. */
  remainderOf(vector: Float64Array): Float64Array {
    const remainder = vector.slice();
    for (let sweep = 0; sweep < 2; sweep++) {
      for (const axis of this.#axes) {
        let along = 0;
        for (let i = 0; i < axis.length; i++) along += axis[i] * remainder[i];
        for (let i = 0; i < axis.length; i++) remainder[i] -= along * axis[i];
      }
    }
    return remainder;
  }

  /** Returns whether the span grew. */
  add(vector: Float64Array): boolean {
    const remainder = this.remainderOf(vector);
    const length = Math.hypot(...remainder);
    if (!(length > this.tolerance * Math.hypot(...vector))) return false;
    this.#axes.push(remainder.map((value) => value / length));
    return true;
  }
}
