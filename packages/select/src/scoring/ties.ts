/** A score below this share of the largest, or of the margin 1, is rounding error. */
const ROUNDING = 1e-11;

/** The size up to which one of these scores, or the difference of two, is zero. */
export function roundingOf(scores: Float64Array): number {
  let largest = 1;
  for (let i = 0; i < scores.length; i++) largest = Math.max(largest, Math.abs(scores[i]));
  return ROUNDING * largest;
}

/** The position of the first of `scores[from]` to `scores[to − 1]` that is the largest, up to rounding. */
export function firstLargest(scores: Float64Array, from: number, to: number, rounding: number): number {
  let [largest, first] = [-Infinity, from];
  for (let i = from; i < to; i++) largest = Math.max(largest, scores[i]);
  while (scores[first] < largest - rounding) first++;
  return first;
}
