import { PathwiseError } from '@pathwise/core';

type UnitDeviance = (target: number, mean: number) => number;

/** Twice the log likelihood that a row loses by being predicted as this mean, and not as its own target. */
export const DEVIANCES = {
  gaussian: (y, mean) => (y - mean) ** 2,
  poisson: (y, mean) => 2 * ((y === 0 ? 0 : y * Math.log(y / mean)) - (y - mean)),
  gamma: (y, mean) => 2 * (Math.log(mean / y) + (y - mean) / mean),
  'inverse-gaussian': (y, mean) => (y - mean) ** 2 / (y * mean ** 2),
  'convex-inverse-gaussian': (y, mean) => (y - mean) ** 2 / (y * mean),
} satisfies Record<string, UnitDeviance>;

/** A family of a regression that has a deviance. */
export type DevianceFamily = keyof typeof DEVIANCES;

/** A learner with no link may predict a mean that the family rules out. It counts as this one. */
const LEAST_MEAN = 1e-15;

export function devianceOf(family: DevianceFamily, target: number, mean: number): number {
  if (family === 'gaussian') return DEVIANCES.gaussian(target, mean);
  if (target > 0 || (target === 0 && family === 'poisson'))
    return DEVIANCES[family](target, mean > 0 ? mean : LEAST_MEAN);
  const needed = family === 'poisson' ? 'at least 0' : 'greater than 0';
  throw new PathwiseError(
    'INVALID_DATA',
    `The ${family} deviance needs targets ${needed}, not ${target}. Use another metric.`,
  );
}
