import { kthSmallest } from '@pathwise/linalg';

let workspace = new Float64Array(0);

/** The indices, in increasing order, of the `count` smallest scores. Scores of +∞ and NaN are never taken. */
export function indicesOfSmallest(scores: Float64Array, count: number): number[] {
  if (workspace.length < scores.length) workspace = new Float64Array(scores.length);
  // A sample gives a cut-off that keeps a few times too many, which makes the exact selection short.
  const stride = Math.max(1, count >> 2);
  const sampled = Math.ceil(scores.length / stride);
  for (let k = 0; k < sampled; k++) workspace[k] = scores[k * stride] < Infinity ? scores[k * stride] : Infinity;
  const rank = Math.ceil((2 * count) / stride);
  let kept = below(scores, rank < sampled ? kthSmallest(workspace, sampled, rank) : Infinity);
  if (kept.length < count) kept = below(scores, Infinity);
  if (kept.length <= count) return kept;

  for (let k = 0; k < kept.length; k++) workspace[k] = scores[kept[k]];
  const threshold = kthSmallest(workspace, kept.length, count - 1);
  let tiesAllowed = count;
  for (let k = 0; k < count; k++) if (workspace[k] < threshold) tiesAllowed--;
  return kept.filter((i) => scores[i] < threshold || (scores[i] === threshold && tiesAllowed-- > 0));
}

function below(scores: Float64Array, limit: number): number[] {
  const cutoff = Math.min(limit, Number.MAX_VALUE);
  const kept: number[] = [];
  for (let i = 0; i < scores.length; i++) if (scores[i] <= cutoff) kept.push(i);
  return kept;
}
