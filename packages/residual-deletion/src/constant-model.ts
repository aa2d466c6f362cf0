import { type LinearFunction, linearScore, type Problem, signOf, softplus, sumOf } from '@pathwise/core/authoring';
import type { DeletionOptions } from './options.js';

/**
 * Whether these parameters fit the rows worse than a constant does, which the optimum never does. An approximate step
 * can end there when the removed rows had a strong pull, as outliers have.
 */
export function isWorseThanConstant(
  parameters: LinearFunction,
  { set: { rows, labels, weights }, classes, options }: Problem<DeletionOptions>,
): boolean {
  const isLogistic = classes.length > 0;
  const targets = labels.map((label) => (isLogistic ? signOf(label, classes) : Number(label)));
  const lossOf = (scoreAt: (position: number) => number): number =>
    sumOf(targets.map((y, k) => weights[k] * (isLogistic ? softplus(-y * scoreAt(k)) : (y - scoreAt(k)) ** 2)));
  const mean = options.intercept === 'free' ? sumOf(targets.map((y, k) => weights[k] * y)) / sumOf(weights) : 0;
  const constant = isLogistic ? Math.log((1 + mean) / (1 - mean)) : mean;
  return !(lossOf((k) => linearScore(parameters, rows[k])) <= lossOf(() => constant));
}
