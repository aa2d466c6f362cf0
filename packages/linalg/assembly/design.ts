// The loop is documented in ../src/matrices/design.ts. Arrays arrive as byte addresses; lengths count elements.
import { plusProduct } from './lanes';

/** Two rows a pass read x half as often. */
export function scatterRows(matrix: usize, rows: usize, factors: usize, count: usize, x: usize, length: usize): void {
  const bytes = length << 3;
  const paired = bytes & ~15;
  for (let k: usize = 0; k < count; k += 2) {
    // An odd last row is taken twice, and stored twice with the same sum.
    const next = min(k + 1, count - 1);
    const a = matrix + load<u32>(rows + (k << 2)) * bytes;
    const b = matrix + load<u32>(rows + (next << 2)) * bytes;
    const ka = v128.load64_splat(factors + (k << 3));
    const kb = v128.load64_splat(factors + (next << 3));
    for (let at: usize = 0; at < paired; at += 16) {
      const value = v128.load(x + at);
      const first = plusProduct(v128.load(a + at), ka, value);
      const second = plusProduct(v128.load(b + at), kb, value);
      v128.store(a + at, first);
      v128.store(b + at, second);
    }
    if (length & 1) {
      const value = v128.load64_zero(x + paired);
      const first = plusProduct(v128.load64_zero(a + paired), ka, value);
      const second = plusProduct(v128.load64_zero(b + paired), kb, value);
      v128.store64_lane(a + paired, first, 0);
      v128.store64_lane(b + paired, second, 0);
    }
  }
}
