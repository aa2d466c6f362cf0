import { type Learner, type LoadOptions, PathwiseError } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';

/** Whether a value has the parts of a learner that jobs use. */
export function isLearner(value: unknown): value is Learner {
  const { id, fit, traits, options } = (value ?? {}) as Partial<Learner>;
  return typeof id === 'string' && typeof fit === 'function' && Array.isArray(traits?.paths) && Boolean(options);
}

/** Throws unless the first argument of `caller` is a learner. */
export function checkLearner(caller: string, value: unknown): void {
  if (isLearner(value)) return;
  throw new PathwiseError('INVALID_LEARNER', `${caller} takes a learner first, such as svm, not ${quote(value)}.`);
}

/** Custom kernels, as an option for a learner that takes them. */
export const kernelsFor = (learner: Learner, kernels: LoadOptions['kernels']): LoadOptions | undefined =>
  kernels && learner.options.kernel && { kernels };
