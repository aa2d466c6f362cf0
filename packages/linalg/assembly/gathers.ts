import { gather } from './vectors';

function rowAt(matrix: usize, stride: usize, row: usize): usize {
  return matrix + ((load<u32>(row) * stride) << 3);
}

/** Four rows share each index, and their misses in the cache overlap, which one row's do not. */
export function gatherRows(
  matrix: usize,
  stride: usize,
  rows: usize,
  factors: usize,
  count: usize,
  indices: usize,
  scales: usize,
  length: usize,
  out: usize,
  rowsApart: usize,
  entriesApart: usize,
): void {
  const apart = rowsApart << 3;
  for (; count > 3; count -= 4, rows += 16, factors += 32, out += 4 * apart) {
    const a = rowAt(matrix, stride, rows);
    const b = rowAt(matrix, stride, rows + 4);
    const c = rowAt(matrix, stride, rows + 8);
    const d = rowAt(matrix, stride, rows + 12);
    const firstFactors = v128.load(factors);
    const secondFactors = v128.load(factors, 16);
    for (let k: usize = 0, to = out; k < length; k++, to += entriesApart << 3) {
      const at = load<u32>(indices + (k << 2)) << 3;
      const scale = v128.load64_splat(scales + (k << 3));
      const first = f64x2.mul(f64x2.mul(v128.load64_lane(b + at, v128.load64_zero(a + at), 1), firstFactors), scale);
      const second = f64x2.mul(f64x2.mul(v128.load64_lane(d + at, v128.load64_zero(c + at), 1), secondFactors), scale);
      v128.store64_lane(to, first, 0);
      v128.store64_lane(to + apart, first, 1);
      v128.store64_lane(to + 2 * apart, second, 0);
      v128.store64_lane(to + 3 * apart, second, 1);
    }
  }
  for (; count > 0; count--, rows += 4, factors += 8, out += apart)
    gather(rowAt(matrix, stride, rows), indices, scales, load<f64>(factors), length, out, entriesApart);
}
