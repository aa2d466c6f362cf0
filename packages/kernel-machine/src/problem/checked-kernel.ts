import { checkKernel } from '../kernels/validity.js';
import { responseOf } from './centring.js';
import { formulate } from './dual.js';
import type { Problem } from './problem.js';

/** The problem with a kernel that suits its rows, of which those before `first` have been checked. */
export function withCheckedKernel(problem: Problem, first = 0): Problem {
  const { kernel, set, options, parts } = problem;
  const hasFixedSum = (): boolean => !options.approximateRank && Boolean(responseOf(formulate(problem, parts[0])));
  const spec = checkKernel(kernel, set, first, { hasFixedSum });
  return spec === kernel.spec
    ? problem
    : { ...problem, kernel: { spec }, options: Object.freeze({ ...options, kernel: spec }) };
}
