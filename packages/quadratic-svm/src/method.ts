import {
  changedOptions,
  checkClassWeights,
  checkSaved,
  type LearnerTraits,
  type LoadOptions,
  poller,
  type RowMethod,
  type Rows,
  type RunControls,
  savedField,
  savedNumbers,
  type Solution,
  voteCounter,
} from '@pathwise/core';
import { type Expansion, modelFromExpansion, saveScores, scoreExpansion, settleKernel } from '@pathwise/kernel-machine';
import { expand, expansionOf, type Terms } from './expansion.js';
import { type Machine, machinesOf, type SvmProblem } from './machine.js';
import { ID, optionSpecs, type QuadraticSvmOptions } from './options.js';
import { type Solved, solveMachine, updateMachine } from './solve.js';

/** The slacks of each machine's members. */
export type Slacks = readonly Float64Array[];

export const traits: LearnerTraits = {
  task: 'classification',
  multiclass: true,
  paths: ['C'],
  weights: true,
  certificate: true,
  addition: 'exact',
  removal: 'exact',
};

export function pairScoresOf(
  { parameters, kernels }: LoadOptions & { readonly parameters: Expansion },
  { rows }: Rows,
): number[][] {
  const all = scoreExpansion(parameters, rows, { kernels });
  const { length } = parameters.scores;
  return rows.map((_, row) => Array.from(all.subarray(row * length, (row + 1) * length)));
}

/** Solves every machine of a problem in turn. */
export function solveAll(
  problem: SvmProblem,
  controls: RunControls,
  solve: (machine: Machine, index: number, isCancelled: () => boolean) => Solved,
): Solution<Expansion, Slacks> & { steps: number } {
  const machines = machinesOf(problem);
  let steps = 0;
  const memory = machines.map((machine, index) => {
    const solved = solve(
      machine,
      index,
      poller(controls, () => ({ fraction: index / machines.length, steps })),
    );
    steps += solved.steps;
    return solved.slacks;
  });
  return { parameters: expand(problem, machines, memory), memory, steps };
}

/** Refuses a new problem that is too large, or that its class weights do not suit. */
export function checkProblem(problem: SvmProblem): void {
  checkClassWeights(problem.options.classWeights, problem.classes);
  machinesOf(problem);
}

export const method: RowMethod<QuadraticSvmOptions, Expansion, Slacks> = {
  id: ID,
  traits,
  options: optionSpecs,
  resolveOptions: (options, set, functions, firstNew) => ({
    ...options,
    kernel: settleKernel(options.kernel, set, functions, firstNew),
  }),

  fit(problem, controls) {
    checkProblem(problem);
    const { C } = problem.options;
    return solveAll(problem, controls, (machine, _, isCancelled) => solveMachine(machine, C, { isCancelled }));
  },

  update(before, after, controls) {
    const { options, classes } = after;
    const changed = changedOptions(before.options, options);
    if (changed.includes('classWeights')) checkClassWeights(options.classWeights, classes);

    const keyOf = ({ pair }: Machine): string => JSON.stringify(pair);
    const earlier = new Map(
      machinesOf(before).map((machine, k) => [keyOf(machine), { machine, slacks: before.memory[k] }]),
    );
    let refitted = false;
    const solution = solveAll(after, controls, (machine, _, isCancelled) => {
      const source = changed.includes('kernel') ? undefined : earlier.get(keyOf(machine));
      if (source) return updateMachine(source, machine, options.C, changed.length === 0, isCancelled);
      refitted = true;
      return solveMachine(machine, options.C, { isCancelled });
    });
    return { ...solution, refitted };
  },

  scores(state, rows) {
    const { classes } = state;
    const scores = pairScoresOf(state, rows);
    return classes.length === 2 ? scores : scores.map(voteCounter(classes.length));
  },

  saveParameters: saveScores,
  loadParameters(saved, header) {
    const [vectors, positions, scores] = ['vectors', 'positions', 'scores'].map((name) => savedField(saved, name));
    const unchecked = expansionOf(header, { vectors, positions, scores } as Terms);
    return modelFromExpansion(ID, unchecked, header).expansion();
  },

  saveMemory: (memory) => memory.map((slacks) => ({ slacks: Array.from(slacks) })),

  loadMemory(saved, problem) {
    const machines = machinesOf(problem);
    checkSaved(Array.isArray(saved) && saved.length === machines.length, 'it lacks a machine for each pair of classes');
    return machines.map(({ members, h }, k) => {
      const slacks = savedNumbers(saved[k], 'slacks', members.length);
      checkSaved(
        slacks.every((slack) => slack >= 0 && slack <= h),
        'its slacks are out of bounds',
      );
      return slacks;
    });
  },
};
