import type { FitSeries, Label, Learner, LoadOptions, OptionValues, RowsInput, Task, Tunable } from '@pathwise/core';
import { checkClassWeights, openMigrated, readInput, readLoadOptions, tunablesOf } from '@pathwise/core/authoring';
import { ParametricSolver } from '@pathwise/engine';
import type { Definition, KernelLearner, PathOptions } from './learner.js';
import { extended } from './models/extension.js';
import { type KernelModel, type ModelExtension, modelOf } from './models/model.js';
import { loadSolution } from './models/saving/saved-model.js';
import { loadPredictor } from './models/saving/saved-predictor.js';
import { createSeries } from './models/series.js';
import {
  type ApproximatePath,
  type ApproximatePathOptions,
  traceApproximately,
} from './paths/approximate/approximate-path.js';
import { FittedPath, type KernelPath } from './paths/path.js';
import { loadTracedPath } from './paths/saved-path.js';
import { type TracedPath, tracePath } from './paths/traced-path.js';
import { withCheckedKernel } from './problem/checked-kernel.js';
import { checkDescription } from './problem/faults.js';
import { inputRulesOf } from './problem/input-rules.js';
import { poseProblem, type Problem } from './problem/problem.js';
import { withinFeasible } from './problem/tunables.js';
import { sharingOf } from './sharing.js';
import { jointStart } from './solving/joint-start.js';
import { equipmentOf } from './solving/sessions/equipment.js';
import { JointHessian } from './solving/sessions/joint-hessian.js';
import { solve } from './solving/solve.js';

type Given = PathOptions<Record<string, unknown>>;
type AnyDefinition = Definition<Record<string, unknown>, Task, unknown, unknown>;

/**
 * Turns a KKT system and its index-set rules into a learner with `fit`, `path`, updates and saving.
 *
 * @throws `INVALID_LEARNER` for a faulty description.
 * @example
 * const svm = defineLearner({ id: 'my-svm', task: 'classification', options: { C: optionC }, paths: { C: pathOverC },
 * describe });
 */
export function defineLearner<
  Kind extends Task,
  Specs,
  Options extends object = OptionValues<Specs>,
  ModelMembers = unknown,
  PathMembers = unknown,
>(
  definition: Definition<Options, Kind, ModelMembers, PathMembers> & { readonly options: Specs },
): KernelLearner<Options, Kind, ModelMembers, PathMembers>;
/** The same, for a caller who names the type of the options. */
export function defineLearner<Options extends object, Kind extends Task, ModelMembers = unknown, PathMembers = unknown>(
  definition: Definition<Options, Kind, ModelMembers, PathMembers>,
): KernelLearner<Options, Kind, ModelMembers, PathMembers>;
// The types of options, labels and members exist only for callers, so the body is checked against the plain contract.
export function defineLearner(description: AnyDefinition): Learner & { approximatePath: unknown } {
  checkDescription(description);
  equipmentOf.set(description, { Solver: ParametricSolver, JointHessian, jointStart });
  return learnerOf(description);
}

/**
 * `defineLearner` for a description that is known to be sound, with one output and up to two constraints, which can be met
 * wherever its paths say so. A bundle then leaves out the checks and the methods that only others need.
 */
export const defineNarrowLearner = learnerOf as unknown as typeof defineLearner;

function learnerOf(description: AnyDefinition): Learner & { approximatePath: unknown } {
  const { task, paths } = description;
  const rules = inputRulesOf(description);
  const extension = description.extendModel as ModelExtension | undefined;
  const pathOf = (traced: TracedPath): KernelPath =>
    extended<KernelPath>(
      new FittedPath(traced, extension),
      (path) => (description.extendPath?.(path as never, traced.problem.set) ?? {}) as object,
    );
  const pose = (X: RowsInput, y: unknown, given: Given, others?: readonly string[]): Problem => {
    const { options, set, kernels } = readInput(rules, X, y, given, others);
    const problem = poseProblem(description, options, set, kernels);
    checkClassWeights(options.classWeights, [...new Set(problem.set.labels as Label[])]);
    return withCheckedKernel(problem);
  };
  // A learner that takes no labels may be called with its options in their place.
  const optionsAmong = (y: unknown, given: Given | undefined): Given =>
    given === undefined
      ? task === 'novelty' && typeof y === 'object' && y !== null && !('length' in y)
        ? (y as Given)
        : {}
      : given;

  const { pairwise } = rules.traits;
  const keys = { fit: [], path: ['over', 'range', 'earlyStopping', ...(pairwise ? ['pair'] : [])] };
  const learner = {
    ...rules,
    fit(X: RowsInput, y: unknown, options?: Given): KernelModel {
      const given = optionsAmong(y, options);
      return modelOf({ solution: solve(pose(X, y, given), given).solution }, extension);
    },
    path(X: RowsInput, y: unknown, options?: Given): KernelPath {
      const given = optionsAmong(y, options);
      return pathOf(tracePath(pose(X, y, given, keys.path), given));
    },
    approximatePath(X: RowsInput, y: unknown, options?: Given): ApproximatePath<KernelModel> {
      const given = optionsAmong(y, options);
      const problem = pose(X, y, given, ['over', 'range', 'tolerance']);
      return traceApproximately(problem, given as ApproximatePathOptions, (solution) =>
        modelOf({ solution }, extension),
      );
    },
    series: (X: RowsInput, y: unknown, given: Given = {}): FitSeries => createSeries(pose(X, y, given), given),
    metric: description.metric,
    tunables(X: RowsInput, y: unknown, given: Given = {}): Tunable[] {
      const problem = pose(X, y, given);
      return withinFeasible(tunablesOf(rules.options, problem, given, task === 'regression'), (name) =>
        problem.parts.map(({ summary }) => paths[name]?.feasible?.(problem.options, summary)),
      );
    },
    load(saved: unknown, options?: LoadOptions): KernelModel {
      const kernels = readLoadOptions(options);
      const contents = openMigrated(description, 'pathwise-model', saved, (file) =>
        'expansion' in file
          ? { predictor: loadPredictor(description, file, kernels) }
          : { solution: loadSolution(description, file, kernels) },
      );
      return modelOf(contents, extension);
    },
    loadPath(saved: unknown, options?: LoadOptions): KernelPath {
      const kernels = readLoadOptions(options);
      return pathOf(
        openMigrated(description, 'pathwise-path', saved, (file) => loadTracedPath(description, file, kernels)),
      );
    },
  };
  if (pairwise) {
    const value = sharingOf((method, X, y, given) => pose(X, y, given, keys[method]));
    Object.defineProperty(learner, 'sharing', { value });
  }
  return learner;
}
