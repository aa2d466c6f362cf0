import { PathwiseError, type Update, type UpdateResult } from '@pathwise/core';
import {
  changedOptions,
  checkClassWeights,
  checkpoint,
  listRows,
  quote,
  readChange,
  type RowShape,
  type TrainingSet,
  type TrainingSetChange,
} from '@pathwise/core/authoring';
import { collect } from '@pathwise/linalg';
import { resolveKernel } from '../kernels/kernel-option.js';
import { withCheckedKernel } from '../problem/checked-kernel.js';
import { inputRulesOf } from '../problem/input-rules.js';
import type { AnyOptions } from '../problem/options.js';
import { poseProblem } from '../problem/problem.js';
import { solve } from '../solving/solve.js';
import { unmovedMachines } from './inert-rows.js';
import { fullState, type KernelState, trainingFor } from './state.js';

/** Keeps a precomputed matrix square: old rows gain the added rows' values, and all lose the removed rows'. */
function reshapeMatrix(before: TrainingSet, { set, removed, addedIds }: TrainingSetChange): TrainingSet {
  const gone = new Set(removed);
  const sources = Array.from({ length: before.rows.length + addedIds.length }, (_, k) => k).filter((k) => !gone.has(k));
  const full = set.rows as readonly Float64Array[];
  const rows = full.map((row, r) =>
    new Float64Array(sources.length).map((_, c) => (sources[c] < row.length ? row[sources[c]] : full[c][sources[r]])),
  );
  return { ...set, rows, width: rows.length };
}

/** The state after a change. The earlier one is not touched. */
export function updateState(state: KernelState, change: Update): UpdateResult & { readonly state: KernelState } {
  const { set: before, solved: previous } = trainingFor(state, 'update');
  const { description, options: earlier, kernels } = previous.problem;
  const isGiven = (name: string): boolean => (change.set as Partial<AnyOptions>)?.[name] !== undefined;
  const isPrecomputed = earlier.kernel.type === 'precomputed';
  const withAddedColumns = ({ add }: Update): RowShape => ({
    ...before,
    width: before.width + listRows(add?.X ?? []).length,
  });
  const { options, ...changed } = readChange(
    inputRulesOf(description),
    { options: earlier, set: before },
    change,
    isPrecomputed ? withAddedColumns : undefined,
  );
  const kernel = resolveKernel(options.kernel, changed.set);
  const isSameOptions = changedOptions(earlier, { ...options, kernel } as AnyOptions).length === 0;
  const unmoved =
    isSameOptions && !isGiven('classWeights') ? unmovedMachines(previous, state.predictor, before, changed) : [];
  if (unmoved.length === previous.machines.length) {
    checkpoint(change, { fraction: 1, steps: 0 });
    return {
      state: fullState(previous, changed.set, state.predictor),
      ids: changed.addedIds,
      steps: 0,
      refitted: false,
    };
  }
  const problem = poseProblem(
    description,
    { ...options, kernel },
    isPrecomputed ? reshapeMatrix(before, changed) : changed.set,
    kernels,
    unmoved.length > 0 ? previous.problem : undefined,
  );
  if (isPrecomputed !== (problem.options.kernel.type === 'precomputed')) {
    throw new PathwiseError(
      'INVALID_OPTION',
      'A model cannot change to or from a precomputed kernel, because its rows would mean something else. Fit a new one.',
    );
  }
  const stale = Object.keys(description.options).find(
    (name) => description.options[name].followsClasses && name in options && !isGiven(name),
  );
  if (stale && JSON.stringify(problem.classes) !== JSON.stringify(previous.problem.classes)) {
    throw new PathwiseError(
      'INVALID_OPTION',
      `This update changes the classes to ${quote(problem.classes)}. Give ${stale} anew in set.`,
    );
  }
  if (isGiven('classWeights')) checkClassWeights(options.classWeights, problem.classes);
  const checked = withCheckedKernel(problem, isGiven('kernel') ? 0 : problem.set.rows.length - changed.addedIds.length);
  const { solution, steps, refitted } = solve(checked, change, {
    start: { solution: previous, unmoved: new Set(unmoved) },
  });
  // The vectors that were laid out for scoring are out of date, and their memory can serve the next.
  if (state.predictor.made) collect(state.predictor.made.expansion)?.close();
  return { state: fullState(solution), ids: changed.addedIds, steps, refitted };
}
