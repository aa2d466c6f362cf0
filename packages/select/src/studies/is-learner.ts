import type { Learner } from '@pathwise/core';

/** Whether a value has the parts of a learner that jobs use. */
export function isLearner(value: unknown): value is Learner {
  const { id, fit, traits, options } = (value ?? {}) as Partial<Learner>;
  return typeof id === 'string' && typeof fit === 'function' && Array.isArray(traits?.paths) && Boolean(options);
}
