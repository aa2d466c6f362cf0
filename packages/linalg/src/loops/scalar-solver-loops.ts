import { scalarLoops } from './scalar-loops.js';
import { scalarPairSteps } from './scalar-pairs.js';
import type { SolverLoops } from './solver-loops.js';

/** The twin of each of the solvers' SIMD loops in plain JavaScript. */
export const scalarSolverLoops: SolverLoops = {
  solveTransposed(factor, stride, size, x, count = 1, apart = 0) {
    for (let row = 0; row < size; row++) {
      const start = row * stride;
      for (let vector = 0, at = 0; vector < count; vector++, at += apart) {
        const value = (x[at + row] /= factor[start + row]);
        for (let k = row + 1; k < size; k++) x[at + k] -= value * factor[start + k];
      }
    }
  },
  solveUpper(factor, stride, size, x, count = 1, apart = 0) {
    for (let row = size - 1; row >= 0; row--) {
      const start = row * stride;
      for (let vector = 0, at = 0; vector < count; vector++, at += apart) {
        let value = x[at + row];
        for (let k = row + 1; k < size; k++) value -= factor[start + k] * x[at + k];
        x[at + row] = value / factor[start + row];
      }
    }
  },
  removeColumn(factor, stride, size, column, rotations) {
    for (let row = 0; row < size; row++) {
      const gap = row * stride + Math.max(column, row - 1);
      factor.copyWithin(gap, gap + 1, row * stride + size);
    }
    for (let row = column; row + 1 < size; row++) {
      const upper = row * stride;
      const lower = upper + stride;
      const norm = Math.hypot(factor[upper + row], factor[lower + row]);
      const cosine = (rotations[2 * row] = factor[upper + row] / norm);
      const sine = (rotations[2 * row + 1] = factor[lower + row] / norm);
      for (let k = row; k < size - 1; k++) {
        const above = factor[upper + k];
        factor[upper + k] = cosine * above + sine * factor[lower + k];
        factor[lower + k] = cosine * factor[lower + k] - sine * above;
      }
    }
  },
  rotate(cos, sin, a, b, length) {
    for (let i = 0; i < length; i++) {
      const first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  },
  absoluteDot(a, b, length) {
    let sum = 0;
    for (let i = 0; i < length; i++) sum += Math.abs(a[i]) * b[i];
    return sum;
  },
  largestMagnitude(values, length) {
    let largest = 0;
    for (let i = 0; i < length; i++) if (Math.abs(values[i]) > largest) largest = Math.abs(values[i]);
    return largest;
  },
  nextAtBound(table, stride, from, to, t, pace, step) {
    for (let k = from; k < to; k++) {
      const rate = table[stride + k];
      const lowSlope = table[3 * stride + k];
      const highSlope = table[5 * stride + k];
      const above = table[k] - (table[2 * stride + k] + t * lowSlope) + step * (rate - pace * lowSlope);
      const below = table[4 * stride + k] + t * highSlope - table[k] + step * (pace * highSlope - rate);
      if (!(above > 0 && below > 0)) return k;
    }
    return to;
  },
  gatherRows(matrix, stride, rows, factors, count, indices, scales, length, out, rowsApart, entriesApart) {
    for (let r = 0; r < count; r++)
      scalarLoops.gather(
        matrix,
        rows[r] * stride,
        indices,
        scales,
        factors[r],
        length,
        out,
        r * rowsApart,
        entriesApart,
      );
  },
  sparseDot(indices, values, from, to, dense) {
    let sum = 0;
    for (let k = from; k < to; k++) sum += values[k] * dense[indices[k]];
    return sum;
  },
  sparseDotRows(indices, values, starts, rows, count, dense, out) {
    for (let k = 0; k < count; k++)
      out[k] = scalarSolverLoops.sparseDot(indices, values, starts[rows[k]], starts[rows[k] + 1], dense);
  },
  sparseAxpy(factor, indices, values, from, to, dense) {
    for (let k = from; k < to; k++) dense[indices[k]] += factor * values[k];
  },
  pairSteps: scalarPairSteps,
};
