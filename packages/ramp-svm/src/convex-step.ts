import type { RunControls } from '@pathwise/core';
import { type Problem, signOf, type TrainingSet } from '@pathwise/core/authoring';
import type { Expansion, ResolvedKernel } from '@pathwise/kernel-machine';
import { HingeMachine, type HingeProblem } from '@pathwise/kernel-machine/authoring';
import { CoordinateMachine } from './coordinate-machine.js';
import type { RampSvmOptions } from './options.js';

/** The rows, classes and options of a fit or update. */
export type RampProblem = Problem<RampSvmOptions>;

/** The hinge SVM of the active rows, from either solver. It never changes. */
export interface ConvexStep {
  readonly scores: Float64Array;
  readonly expansion: Expansion;
  readonly steps: number;
  /** Whether it had to be solved afresh. */
  readonly refitted?: boolean;
  alphaOf(position: number): number;
  moveTo(problem: HingeProblem, controls: RunControls): ConvexStep;
  toJSON(): object;
}

/** Rows that are not active keep their place, with a bound of zero. */
export function hingeProblem(
  { options, classes, kernels }: RampProblem,
  set: TrainingSet,
  active: readonly boolean[],
): HingeProblem {
  const { kernel, intercept, cacheSize, C } = options;

  return {
    set,
    kernel: kernel as ResolvedKernel,
    kernels,
    intercept,
    cacheSize,
    hingesOf: (k) => [
      { sign: signOf(set.labels[k], classes) as 1 | -1, margin: 1, bound: active[k] ? C * set.weights[k] : 0 },
    ],
  };
}

/** From nothing, by the solver that the options name. */
export function solveStep(problem: HingeProblem, options: RampSvmOptions, controls: RunControls): ConvexStep {
  if (options.solver === 'exact') return HingeMachine.solve(problem, controls);
  return CoordinateMachine.solve(problem, options, controls);
}

/** Reads what `toJSON` wrote for the same problem. */
export function loadStep(problem: HingeProblem, options: RampSvmOptions, saved: unknown): ConvexStep {
  return options.solver === 'exact'
    ? HingeMachine.load(problem, saved)
    : CoordinateMachine.load(problem, options, saved);
}
