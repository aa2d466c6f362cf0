import { addFour, dotFour, plusProduct, storeTwo, sumLanes } from './lanes';

export function dot(a: usize, b: usize, length: usize): f64 {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const bytes = length << 3;
  let at: usize = 0;
  for (; at + 64 <= bytes; at += 64) {
    s0 = plusProduct(s0, v128.load(a + at), v128.load(b + at));
    s1 = plusProduct(s1, v128.load(a + at, 16), v128.load(b + at, 16));
    s2 = plusProduct(s2, v128.load(a + at, 32), v128.load(b + at, 32));
    s3 = plusProduct(s3, v128.load(a + at, 48), v128.load(b + at, 48));
  }
  let sum = sumLanes(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  for (; at < bytes; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

export function axpy(factor: f64, x: usize, out: usize, length: usize): void {
  const factors = f64x2.splat(factor);
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    v128.store(out + at, plusProduct(v128.load(out + at), factors, v128.load(x + at)));
  }
  if (length & 1) store<f64>(out + paired, load<f64>(out + paired) + factor * load<f64>(x + paired));
}

export function multiplyAdd(a: usize, b: usize, out: usize, length: usize): void {
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    v128.store(out + at, plusProduct(v128.load(out + at), v128.load(a + at), v128.load(b + at)));
  }
  if (length & 1) store<f64>(out + paired, load<f64>(out + paired) + load<f64>(a + paired) * load<f64>(b + paired));
}

function rowAt(matrix: usize, stride: usize, rows: usize, k: usize): usize {
  return matrix + ((load<u32>(rows + (k << 2)) * stride) << 3);
}

export function combineRows(
  matrix: usize,
  stride: usize,
  rows: usize,
  factors: usize,
  count: usize,
  out: usize,
  length: usize,
): void {
  let k: usize = 0;
  for (; k + 4 <= count; k += 4) {
    addFour(
      out,
      length << 3,
      rowAt(matrix, stride, rows, k),
      rowAt(matrix, stride, rows, k + 1),
      rowAt(matrix, stride, rows, k + 2),
      rowAt(matrix, stride, rows, k + 3),
      factors + (k << 3),
    );
  }
  for (; k < count; k++) axpy(load<f64>(factors + (k << 3)), rowAt(matrix, stride, rows, k), out, length);
}

export function dotRows(
  matrix: usize,
  stride: usize,
  rows: usize,
  count: usize,
  x: usize,
  length: usize,
  out: usize,
): void {
  let k: usize = 0;
  for (; k + 4 <= count; k += 4) {
    storeTwo(out + (k << 3), f64x2.splat(0), f64x2.splat(0));
    dotFour(
      out + (k << 3),
      1,
      x,
      length << 3,
      rowAt(matrix, stride, rows, k),
      rowAt(matrix, stride, rows, k + 1),
      rowAt(matrix, stride, rows, k + 2),
      rowAt(matrix, stride, rows, k + 3),
    );
  }
  for (; k < count; k++) store<f64>(out + (k << 3), dot(rowAt(matrix, stride, rows, k), x, length));
}

export function gather(
  source: usize,
  indices: usize,
  scales: usize,
  factor: f64,
  count: usize,
  out: usize,
  outStride: usize,
): void {
  for (let k: usize = 0; k < count; k++) {
    const value = load<f64>(source + (load<u32>(indices + (k << 2)) << 3));
    store<f64>(out, value * factor * load<f64>(scales + (k << 3)));
    out += outStride << 3;
  }
}
