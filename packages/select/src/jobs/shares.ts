// The pairs of one one-vs-one fit or path, dealt among threads.
import { type Label, type Learner, PathwiseError, type RowsInput, type SavedFile, type Share } from '@pathwise/core';

/** Below this, starting another thread costs more than it gains. */
const LEAST_ROWS = 500;
/** Fits share a table of kernel values, so a thread gets all of its own at once. Paths do not, and vary more in length. */
const SHARES_PER_THREAD = { fit: 1, path: 4 };

/** The input need not have been checked. One undefined share stands for the whole call. */
export function sharesOf(
  learner: Learner,
  method: 'fit' | 'path',
  { labels, weights, pair }: { labels: unknown; weights?: unknown; pair?: unknown },
  threads: number,
): (Share | undefined)[] {
  if (!learner.sharing || threads < 2 || pair !== undefined) return [undefined];
  const all = Array.isArray(labels) || ArrayBuffer.isView(labels) ? Array.from(labels as ArrayLike<unknown>) : [];
  const weighted = all.filter((_, row) => (weights as ArrayLike<unknown> | undefined)?.[row] !== 0);
  const { size } = new Set(weighted);
  const count = Math.min((size * (size - 1)) / 2, SHARES_PER_THREAD[method] * threads);
  if (count < 2 || weighted.length < LEAST_ROWS) return [undefined];
  return Array.from({ length: count }, (_, index) => ({ index, count }));
}

/** The saved model or path, or one share of it. */
export function solveSaved(
  learner: Learner,
  method: 'fit' | 'path',
  X: RowsInput,
  y: ArrayLike<Label | null>,
  options: object,
  share?: Share,
): unknown {
  const saved = share
    ? learner.sharing?.solve(method, X, y, options, share)
    : learner[method]?.(X, y, options).toJSON();
  if (saved) return saved;
  const remedy = 'Give the caller and the threads the same learner, or each its own id.';
  throw new PathwiseError('INVALID_LEARNER', `The threads' "${learner.id}" is not the caller's. ${remedy}`);
}

/** The saved file, from what `solveSaved` gave for each of `sharesOf`. */
export function joinShares(learner: Learner, shares: readonly unknown[]): SavedFile {
  return shares.length > 1 && learner.sharing ? learner.sharing.join(shares) : (shares[0] as SavedFile);
}
