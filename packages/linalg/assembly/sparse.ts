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

export function sparseAxpy(factor: f64, indices: usize, values: usize, count: usize, dense: usize): void {
  for (const end = values + (count << 3); values < end; indices += 4, values += 8) {
    const entry = entryOf(dense, indices);
    store<f64>(entry, load<f64>(entry) + factor * load<f64>(values));
  }
}
