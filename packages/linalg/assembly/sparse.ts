function entryOf(dense: usize, index: usize): usize {
  return dense + (load<u32>(index) << 3);
}

export function sparseDot(indices: usize, values: usize, count: usize, dense: usize): f64 {
  let even: f64 = 0;
  let odd: f64 = 0;
  for (; count > 1; count -= 2, indices += 8, values += 16) {
    even += load<f64>(values) * load<f64>(entryOf(dense, indices));
    odd += load<f64>(values, 8) * load<f64>(entryOf(dense, indices + 4));
  }
  return count > 0 ? even + odd + load<f64>(values) * load<f64>(entryOf(dense, indices)) : even + odd;
}

export function sparseDotRows(
  indices: usize,
  values: usize,
  starts: usize,
  rows: usize,
  count: usize,
  dense: usize,
  out: usize,
): void {
  for (const end = out + (count << 3); out < end; rows += 4, out += 8) {
    const start = starts + (load<u32>(rows) << 2);
    const from = load<u32>(start);
    store<f64>(out, sparseDot(indices + (from << 2), values + (from << 3), load<u32>(start, 4) - from, dense));
  }
}

export function sparseAxpy(factor: f64, indices: usize, values: usize, count: usize, dense: usize): void {
  for (const end = values + (count << 3); values < end; indices += 4, values += 8) {
    const entry = entryOf(dense, indices);
    store<f64>(entry, load<f64>(entry) + factor * load<f64>(values));
  }
}
