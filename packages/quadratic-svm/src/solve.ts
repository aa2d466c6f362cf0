import type { RunControls } from '@pathwise/core';
import { cacheSizeOption, HingeMachine, type HingeProblem } from '@pathwise/kernel-machine/authoring';
import type { Machine } from './machine.js';

/** A machine's optimum. */
export interface Solved {
  readonly slacks: Float64Array;
  /** Absent in a model that was loaded. */
  readonly optimum?: HingeMachine;
}

/** One rounded hinge for each row, whose α is C · weight · slack. */
function hingeProblem(
  { set, kernel, kernels, constant, members, signs, weights, rho, h }: Machine,
  C: number,
): HingeProblem {
  const memberAt = new Int32Array(set.ids.length);
  members.forEach((position, member) => (memberAt[position] = member));
  return {
    set,
    kernel,
    kernels,
    members,
    intercept: constant > 0 ? 'penalized' : 'none',
    cacheSize: cacheSizeOption.default as number,
    hingesOf(position) {
      const curvature = C * weights[memberAt[position]];
      return [{ sign: signs[memberAt[position]] as 1 | -1, margin: rho, bound: curvature * h, curvature }];
    },
  };
}

/** Where to start from: a solution, or a guess at one, of a machine of the same pair. */
export interface Origin extends Solved {
  readonly machine: Machine;
  readonly C: number;
}

export function solveMachine(machine: Machine, C: number, controls: RunControls, origin?: Origin): Required<Solved> {
  const start =
    origin &&
    (origin.optimum ??
      HingeMachine.near(
        hingeProblem(origin.machine, origin.C),
        origin.slacks.map((slack, i) => origin.C * origin.machine.weights[i] * slack),
      ));
  const problem = hingeProblem(machine, C);
  const optimum = start ? start.moveTo(problem, controls) : HingeMachine.solve(problem, controls);
  const { weights, h } = machine;
  return {
    optimum,
    slacks: optimum.alphas.map((alpha, i) => (alpha >= C * weights[i] * h ? h : alpha / (C * weights[i]))),
  };
}
