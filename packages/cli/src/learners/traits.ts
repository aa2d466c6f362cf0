import type { Learner, LearnerTraits } from '@pathwise/core';

export const traitsOf = (learner: Learner, options: object): LearnerTraits =>
  learner.traitsFor?.(options) ?? learner.traits;
