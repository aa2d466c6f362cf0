import { addFour, dotFour, plusProduct, storeTwo } from './lanes';

const BAND: usize = 16;
/** The address of room for four numbers, at the start of the reserved memory. */
const SPARE: usize = 0;

function entry(factor: usize, stride: usize, row: usize, column: usize): usize {
  return factor + ((row * stride + column) << 3);
}

function storeFour(out: usize, p: f64, q: f64, r: f64, s: f64): void {
  store<f64>(out, p);
  store<f64>(out, q, 8);
  store<f64>(out, r, 16);
  store<f64>(out, s, 24);
}

/** Solves for the unknowns from `first` up to `end`, at most four, and takes them out of the later ones. */
function eliminate(factor: usize, stride: usize, size: usize, x: usize, first: usize, end: usize): void {
  const solved = x + (first << 3);
  const step = stride << 3;
  const a = entry(factor, stride, first, first);
  if (end < first + 4) {
    for (let row = first; row < end; row++) {
      let value = load<f64>(x + (row << 3));
      for (let k = first; k < row; k++) value -= load<f64>(entry(factor, stride, k, row)) * load<f64>(x + (k << 3));
      store<f64>(x + (row << 3), value / load<f64>(entry(factor, stride, row, row)));
    }
    return;
  }
  const b = a + step;
  const c = b + step;
  const d = c + step;
  const p = load<f64>(solved) / load<f64>(a);
  const q = (load<f64>(solved, 8) - load<f64>(a, 8) * p) / load<f64>(b, 8);
  const r = (load<f64>(solved, 16) - load<f64>(a, 16) * p - load<f64>(b, 16) * q) / load<f64>(c, 16);
  const s =
    (load<f64>(solved, 24) - load<f64>(a, 24) * p - load<f64>(b, 24) * q - load<f64>(c, 24) * r) / load<f64>(d, 24);
  storeFour(solved, p, q, r, s);
  storeFour(SPARE, -p, -q, -r, -s);
  addFour(solved + 32, (size - end) << 3, a + 32, b + 32, c + 32, d + 32, SPARE);
}

function minusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

/** Takes a band of solved unknowns out of four later ones, in four right sides: six loads feed eight sums. */
function eliminateBand(rows: usize, step: usize, solved: usize, out: usize, apart: usize): void {
  const twice = 2 * apart;
  const thrice = 3 * apart;
  let a0 = v128.load(out);
  let a1 = v128.load(out, 16);
  let b0 = v128.load(out + apart);
  let b1 = v128.load(out + apart, 16);
  let c0 = v128.load(out + twice);
  let c1 = v128.load(out + twice, 16);
  let d0 = v128.load(out + thrice);
  let d1 = v128.load(out + thrice, 16);
  for (const end = solved + (BAND << 3); solved < end; solved += 8, rows += step) {
    const first = v128.load(rows);
    const second = v128.load(rows, 16);
    let value = v128.load64_splat(solved);
    a0 = minusProduct(a0, first, value);
    a1 = minusProduct(a1, second, value);
    value = v128.load64_splat(solved + apart);
    b0 = minusProduct(b0, first, value);
    b1 = minusProduct(b1, second, value);
    value = v128.load64_splat(solved + twice);
    c0 = minusProduct(c0, first, value);
    c1 = minusProduct(c1, second, value);
    value = v128.load64_splat(solved + thrice);
    d0 = minusProduct(d0, first, value);
    d1 = minusProduct(d1, second, value);
  }
  storeTwo(out, a0, a1);
  storeTwo(out + apart, b0, b1);
  storeTwo(out + twice, c0, c1);
  storeTwo(out + thrice, d0, d1);
}

/** A band of the factor's rows meets every right side while it is in the cache. */
export function solveTransposed(factor: usize, stride: usize, size: usize, x: usize, count: usize, apart: usize): void {
  for (let top: usize = 0; top < size; top += BAND) {
    // The unknowns from here on are taken four by four, in as many right sides as make fours.
    const edge = size > top + BAND ? top + BAND + ((size - top) & 3) : size;
    for (let first = top; first < min(top + BAND, size); first += 4) {
      for (let k: usize = 0; k < count; k++)
        eliminate(factor, stride, k < (count & ~3) ? edge : size, x + ((k * apart) << 3), first, min(first + 4, size));
    }
    for (let column = edge; column < size && count > 3; column += 4) {
      for (let k: usize = 0; k + 4 <= count; k += 4) {
        const vector = x + ((k * apart) << 3);
        const rows = entry(factor, stride, top, column);
        eliminateBand(rows, stride << 3, vector + (top << 3), vector + (column << 3), apart << 3);
      }
    }
  }
}

/** Solves for the unknowns from `first` up to `end`, at most four, given the later ones. */
function substitute(factor: usize, stride: usize, size: usize, x: usize, first: usize, end: usize): void {
  if (end < first + 4) {
    for (let row = end; row-- > first;) {
      let value = load<f64>(x + (row << 3));
      for (let k = row + 1; k < end; k++) value -= load<f64>(entry(factor, stride, row, k)) * load<f64>(x + (k << 3));
      store<f64>(x + (row << 3), value / load<f64>(entry(factor, stride, row, row)));
    }
    return;
  }
  const solved = x + (first << 3);
  const step = stride << 3;
  const a = entry(factor, stride, first, first);
  const b = a + step;
  const c = b + step;
  const d = c + step;
  dotFour(solved, -1, solved + 32, (size - end) << 3, a + 32, b + 32, c + 32, d + 32);
  const s = load<f64>(solved, 24) / load<f64>(d, 24);
  const r = (load<f64>(solved, 16) - load<f64>(c, 24) * s) / load<f64>(c, 16);
  const q = (load<f64>(solved, 8) - load<f64>(b, 24) * s - load<f64>(b, 16) * r) / load<f64>(b, 8);
  const p = (load<f64>(solved) - load<f64>(a, 24) * s - load<f64>(a, 16) * r - load<f64>(a, 8) * q) / load<f64>(a);
  storeFour(solved, p, q, r, s);
}

export function solveUpper(factor: usize, stride: usize, size: usize, x: usize, count: usize, apart: usize): void {
  for (let end = size; end > 0; end = (end - 1) & ~3) {
    for (let k: usize = 0; k < count; k++)
      substitute(factor, stride, size, x + ((k * apart) << 3), (end - 1) & ~3, end);
  }
}

export function removeColumn(factor: usize, stride: usize, size: usize, column: usize, rotations: usize): void {
  const tail = (size - column - 1) << 3;
  if (tail === 0) return;
  for (let row: usize = 0; row <= column; row++) {
    const gap = entry(factor, stride, row, column);
    memory.copy(gap, gap + 8, tail);
  }
  // The upper row is already shifted left; the lower one is shifted as it is rotated.
  for (let row = column; row + 1 < size; row++) {
    const upper = entry(factor, stride, row, row);
    const lower = entry(factor, stride, row + 1, row);
    const a = load<f64>(upper);
    const b = load<f64>(lower, 8);
    const norm = sqrt(a * a + b * b);
    const cosine = a / norm;
    const sine = b / norm;
    store<f64>(rotations + (row << 4), cosine);
    store<f64>(rotations + (row << 4), sine, 8);
    store<f64>(upper, norm);
    const cosines = v128.load64_splat(rotations + (row << 4));
    const sines = v128.load64_splat(rotations + (row << 4), 8);
    const bytes = (size - 1 - row) << 3;
    let at: usize = 8;
    for (; at + 16 <= bytes; at += 16) {
      const above = v128.load(upper + at);
      const below = v128.load(lower + at, 8);
      v128.store(upper + at, plusProduct(f64x2.mul(cosines, above), sines, below));
      v128.store(lower + at, f64x2.sub(f64x2.mul(cosines, below), f64x2.mul(sines, above)));
    }
    if (at < bytes) {
      const above = load<f64>(upper + at);
      const below = load<f64>(lower + at, 8);
      store<f64>(upper + at, cosine * above + sine * below);
      store<f64>(lower + at, cosine * below - sine * above);
    }
  }
}
