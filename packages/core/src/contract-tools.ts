import type { LearnerTraits, Path } from './contract.js';
import { isPathwiseError } from './errors.js';

export function hasClasses({ task }: Pick<LearnerTraits, 'task'>): boolean {
  return task === 'classification' || task === 'ordinal';
}

/** `path.at`, or nothing at a value where the optimum is no model, such as w = 0 where scores are divided by its norm. */
export function modelAt<Fitted>(path: Pick<Path<Fitted>, 'at'>, value: number): Fitted | undefined {
  try {
    return path.at(value);
  } catch (error) {
    if (isPathwiseError(error) && error.code === 'NO_SOLUTION') return undefined;
    throw error;
  }
}
