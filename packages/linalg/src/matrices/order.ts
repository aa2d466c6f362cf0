/** The k-th smallest of the first `length` values, none of them NaN, by quickselect. k counts from 0. Reorders them. */
export function kthSmallest(values: Float64Array, length: number, k: number): number {
  let first = 0;
  let last = length - 1;
  while (first < last) {
    const pivot = values[k];
    let left = first;
    let right = last;
    while (left <= right) {
      while (values[left] < pivot) left++;
      while (values[right] > pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < k) first = left;
    if (k < left) last = right;
  }
  return values[k];
}

/** The largest absolute value among the first `count`, or 0. It passes over NaN. */
export function largestMagnitude(values: ArrayLike<number>, count = values.length): number {
  let largest = 0;
  for (let i = 0; i < count; i++) {
    const magnitude = Math.abs(values[i]);
    if (magnitude > largest) largest = magnitude;
  }
  return largest;
}
