import type { Batch, Model, UpdateResult } from './contract.js';
import { PathwiseError, quote } from './errors.js';
import type { RunControls } from './progress.js';
import { listRows } from '../data/rows.js';

/** A model that follows the latest rows of a stream. */
export interface SlidingWindow<Fitted, Target> {
  /** The one that was given, which `push` updates in place. */
  readonly model: Fitted;
  /** Adds the rows and removes the oldest beyond the window's size, in one update. */
  push(batch: Batch<Target>, controls?: RunControls): UpdateResult & { readonly removed: number[] };
}

/**
 * Keeps a model fitted to its latest `size` rows. The window holds nothing but the model.
 *
 * @example
 * const latest = slidingWindow(model, 500);
 * latest.push({ X, y });
 */
export function slidingWindow<Fitted extends Model>(
  model: Fitted,
  size: number = model.ids.length,
): SlidingWindow<Fitted, Fitted['classes'][number] | null> {
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `The size of a window must be a whole number of at least 1, not ${quote(size)}.`,
    );
  }
  return {
    model,
    push(batch, controls) {
      const count = listRows(batch?.X).length;
      if (count > size) {
        throw new PathwiseError(
          'INVALID_DATA',
          `A batch of ${count} rows does not fit a window of ${size}. Push fewer at a time.`,
        );
      }
      const { ids } = model;
      const removed = ids.slice(0, Math.max(0, ids.length + count - size));
      return { ...model.update({ ...controls, add: batch, remove: removed }), removed };
    },
  };
}
