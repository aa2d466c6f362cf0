import { checkKernel } from '../kernels/validity.js';
import { shiftResponse } from './centring.js';
import { formulate } from './dual.js';
import type { Problem } from './problem.js';

/** The problem with a kernel that suits its rows, of which those before `first` have been checked. */
export function withCheckedKernel(problem: Problem, first = 0): Problem {
  const { kernel, set, options, parts } = problem;
  const sumsToZero = (): boolean => !options.approximateRank && Boolean(shiftResponse(formulate(problem, parts[0])));
  const spec = checkKernel(kernel, set, first, { sumsToZero });
  return spec === kernel.spec
    ? problem
    : { ...problem, kernel: { spec }, options: Object.freeze({ ...options, kernel: spec }) };
}
