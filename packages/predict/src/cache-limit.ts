import { PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import { limitParkedBytes } from '@pathwise/linalg';

/**
 * Limits what all models of this thread together keep between calls: vectors that are prepared for prediction, and the
 * kernel columns and factors that make the next update quick. The least recently used go first, and no result changes.
 * @param megabytes At first 1024. With 0 nothing is kept.
 * @returns The limit before.
 * @throws `INVALID_OPTION` unless it is a number from 0 up.
 */
export function setCacheLimit(megabytes: number): number {
  if (typeof megabytes === 'number' && megabytes >= 0) return limitParkedBytes(megabytes * 2 ** 20) / 2 ** 20;
  throw new PathwiseError('INVALID_OPTION', `The cache limit must be 0 or more megabytes, not ${quote(megabytes)}.`);
}
