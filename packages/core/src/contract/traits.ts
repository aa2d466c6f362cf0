import type { Learner, LearnerTraits } from './contract.js';

/** What a learner can do with these options, which need not have been checked. */
export function traitsOf(learner: Pick<Learner, 'traits' | 'traitsFor'>, options: object = {}): LearnerTraits {
  return learner.traitsFor?.(options ?? {}) ?? learner.traits;
}

/** True for classification and ordinal regression. */
export function hasClasses({ task }: Pick<LearnerTraits, 'task'>): boolean {
  return task === 'classification' || task === 'ordinal';
}
