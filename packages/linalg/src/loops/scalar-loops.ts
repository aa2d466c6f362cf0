import { type Loops, TILE_ROWS } from './loops.js';

const [PRODUCT, SQUARE, ABSOLUTE] = [0, 1, 2];

/** One function for all three terms, since a callback that varies would not be inlined. */
function termOf(kind: number, stored: number, asked: number): number {
  if (kind === PRODUCT) return stored * asked;
  return kind === SQUARE ? (stored - asked) * (stored - asked) : Math.abs(stored - asked);
}

/** Four rows at a time, so that no sum waits for its own last term. */
function tileLoop(kind: number): Loops['tileDots'] {
  return (tiles, tileCount, width, query, out, starts, count = 1) => {
    for (let row = 0; row < tileCount * TILE_ROWS; row += 4) {
      const lane = row % TILE_ROWS;
      for (let k = 0; k < count; k++) {
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let j = k * width, at = (row - lane) * width + lane; j < (k + 1) * width; j++, at += TILE_ROWS) {
          const asked = query[j];
          a += termOf(kind, tiles[at], asked);
          b += termOf(kind, tiles[at + 1], asked);
          c += termOf(kind, tiles[at + 2], asked);
          d += termOf(kind, tiles[at + 3], asked);
        }
        const to = (starts ? starts[k] : 0) + row;
        out[to] = a;
        out[to + 1] = b;
        out[to + 2] = c;
        out[to + 3] = d;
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
  multiplyAdd(a, b, out, length) {
    for (let i = 0; i < length; i++) out[i] += a[i] * b[i];
  },
  combineRows(matrix, stride, rows, factors, count, out, length) {
    let k = 0;
    for (; k + 4 <= count; k += 4) {
      const [a, b, c, d] = [rows[k] * stride, rows[k + 1] * stride, rows[k + 2] * stride, rows[k + 3] * stride];
      const [p, q, r, s] = [factors[k], factors[k + 1], factors[k + 2], factors[k + 3]];
      for (let i = 0; i < length; i++)
        out[i] += p * matrix[a + i] + q * matrix[b + i] + r * matrix[c + i] + s * matrix[d + i];
    }
    for (; k < count; k++) {
      const start = rows[k] * stride;
      const factor = factors[k];
      for (let i = 0; i < length; i++) out[i] += factor * matrix[start + i];
    }
  },
  dotRows(matrix, stride, rows, count, x, length, out, start = 0) {
    for (let k = 0; k < count; k++) {
      const row = rows[k] * stride;
      let sum = 0;
      for (let i = 0; i < length; i++) sum += matrix[row + i] * x[start + i];
      out[k] = sum;
    }
  },
  gather(source, sourceStart, indices, scales, factor, count, out, outStart, outStride) {
    for (let k = 0; k < count; k++)
      out[outStart + k * outStride] = source[sourceStart + indices[k]] * factor * scales[k];
  },
  tileDots: tileLoop(PRODUCT),
  // Zeros add nothing to a sum, so the dense loop gives the same.
  tileSparseDots: (tiles, tileCount, width, queries, _features, ...rest) =>
    scalarLoops.tileDots(tiles, tileCount, width, queries, ...rest),
  tileSquaredDistances: tileLoop(SQUARE),
  tileAbsoluteDistances: tileLoop(ABSOLUTE),
  exponentiate(factor, values, length, squaredNorms, own = 0, isRoot) {
    for (let i = 0; i < length; i++) {
      const value = squaredNorms ? Math.max(0, own + squaredNorms[i] - 2 * values[i]) : values[i];
      const exponent = factor * (isRoot ? Math.sqrt(value) : value);
      values[i] = exponent > -700 ? Math.exp(exponent) : 0;
    }
  },
};
