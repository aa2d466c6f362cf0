import { type Loops, TILE_ROWS } from './loops.js';
import { scalarPairSteps } from './scalar-pairs.js';

function tileLoop(term: (stored: number, asked: number) => number): Loops['tileDots'] {
  return (tiles, tileCount, width, query, out, starts, count = 1) => {
    for (let k = 0; k < count; k++) {
      for (let row = 0; row < tileCount * TILE_ROWS; row++) {
        const lane = row % TILE_ROWS;
        const start = (row - lane) * width + lane;
        let sum = 0;
        for (let j = 0; j < width; j++) sum += term(tiles[start + j * TILE_ROWS], query[k * width + j]);
        out[(starts ? starts[k] : 0) + row] = sum;
      }
    }
  };
}

/** The twin of each SIMD loop in plain JavaScript, for tests and for engines without WebAssembly. */
export const scalarLoops: Loops = {
  dot(a, b, length, start = 0) {
    let sum = 0;
    for (let i = 0; i < length; i++) sum += a[start + i] * b[i];
    return sum;
  },
  axpy(factor, x, out, length, start = 0) {
    for (let i = 0; i < length; i++) out[i] += factor * x[start + i];
  },
  rotate(cos, sin, a, b, length) {
    for (let i = 0; i < length; i++) {
      const first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  },
  multiplyAdd(a, b, out, length) {
    for (let i = 0; i < length; i++) out[i] += a[i] * b[i];
  },
  combineRows(matrix, stride, rows, factors, count, out, length) {
    for (let k = 0; k < count; k++) {
      const start = rows[k] * stride;
      const factor = factors[k];
      for (let i = 0; i < length; i++) out[i] += factor * matrix[start + i];
    }
  },
  dotRows(matrix, stride, rows, count, x, length, out) {
    for (let k = 0; k < count; k++) {
      const start = rows[k] * stride;
      let sum = 0;
      for (let i = 0; i < length; i++) sum += matrix[start + i] * x[i];
      out[k] = sum;
    }
  },
  gather(source, sourceStart, indices, scales, factor, count, out, outStart, outStride) {
    for (let k = 0; k < count; k++)
      out[outStart + k * outStride] = source[sourceStart + indices[k]] * factor * scales[k];
  },
  sparseDot(indices, values, from, to, dense) {
    let sum = 0;
    for (let k = from; k < to; k++) sum += values[k] * dense[indices[k]];
    return sum;
  },
  sparseAxpy(factor, indices, values, from, to, dense) {
    for (let k = from; k < to; k++) dense[indices[k]] += factor * values[k];
  },
  pairSteps: scalarPairSteps,
  tileDots: tileLoop((stored, asked) => stored * asked),
  tileSquaredDistances: tileLoop((stored, asked) => (stored - asked) * (stored - asked)),
  tileAbsoluteDistances: tileLoop((stored, asked) => Math.abs(stored - asked)),
  distancesFromDots(own, squaredNorms, values, length) {
    for (let i = 0; i < length; i++) values[i] = Math.max(0, own + squaredNorms[i] - 2 * values[i]);
  },
  exponentiate(factor, values, length) {
    for (let i = 0; i < length; i++) values[i] = factor * values[i] > -700 ? Math.exp(factor * values[i]) : 0;
  },
  solveTransposed(factor, stride, size, x) {
    for (let row = 0; row < size; row++) {
      const start = row * stride;
      const value = (x[row] /= factor[start + row]);
      for (let k = row + 1; k < size; k++) x[k] -= value * factor[start + k];
    }
  },
  solveUpper(factor, stride, size, x) {
    for (let row = size - 1; row >= 0; row--) {
      const start = row * stride;
      let value = x[row];
      for (let k = row + 1; k < size; k++) value -= factor[start + k] * x[k];
      x[row] = value / factor[start + row];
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
};
