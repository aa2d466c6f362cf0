import { addFour, dotFour, plusProduct } from './lanes';

function entry(factor: usize, stride: usize, row: usize, column: usize): usize {
  return factor + ((row * stride + column) << 3);
}

/** Solves for the unknowns from `first` up to `end`, at most four, and takes them out of the later ones. */
function eliminate(factor: usize, stride: usize, size: usize, x: usize, first: usize, end: usize): void {
  for (let row = first; row < end; row++) {
    let value = load<f64>(x + (row << 3));
    for (let k = first; k < row; k++) value -= load<f64>(entry(factor, stride, k, row)) * load<f64>(x + (k << 3));
    store<f64>(x + (row << 3), value / load<f64>(entry(factor, stride, row, row)));
  }
  if (end === size) return;
  const a = entry(factor, stride, first, end);
  const step = stride << 3;
  const solved = x + (first << 3);
  addFour(
    x + (end << 3),
    (size - end) << 3,
    a,
    a + step,
    a + 2 * step,
    a + 3 * step,
    -load<f64>(solved),
    -load<f64>(solved, 8),
    -load<f64>(solved, 16),
    -load<f64>(solved, 24),
  );
}

/** Four rows of the factor meet every right side while they are in the cache. */
export function solveTransposed(factor: usize, stride: usize, size: usize, x: usize, count: usize, apart: usize): void {
  for (let first: usize = 0; first < size; first += 4) {
    for (let k: usize = 0; k < count; k++)
      eliminate(factor, stride, size, x + ((k * apart) << 3), first, min(first + 4, size));
  }
}

/** Solves for the unknowns from `first` up to `end`, at most four, given the later ones. */
function substitute(factor: usize, stride: usize, size: usize, x: usize, first: usize, end: usize): void {
  if (end < size) {
    const a = entry(factor, stride, first, end);
    const step = stride << 3;
    dotFour(x + (first << 3), -1, x + (end << 3), (size - end) << 3, a, a + step, a + 2 * step, a + 3 * step);
  }
  for (let row = end; row-- > first;) {
    let value = load<f64>(x + (row << 3));
    for (let k = row + 1; k < end; k++) value -= load<f64>(entry(factor, stride, row, k)) * load<f64>(x + (k << 3));
    store<f64>(x + (row << 3), value / load<f64>(entry(factor, stride, row, row)));
  }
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
    const cosines = f64x2.splat(cosine);
    const sines = f64x2.splat(sine);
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
