import {
  checkClassWeights,
  checkKeys,
  createTrainingSet,
  type FitSeries,
  type Label,
  type LoadOptions,
  type OptionValues,
  readControls,
  readKernels,
  readOptions,
  type RowsInput,
  type Task,
  type Tunable,
  tunablesOf,
} from '@pathwise/core';
import type { AnyDescription } from './description.js';
import type { Definition, KernelLearner, PathOptions } from './learner.js';
import { extended } from './models/extension.js';
import { FittedModel, type KernelModel, type ModelExtension } from './models/model.js';
import { loadSolution } from './models/saved-model.js';
import { loadPredictor } from './models/saved-predictor.js';
import { createSeries } from './models/series.js';
import { openMigrated } from './models/versions.js';
import { type ApproximatePath, type ApproximatePathOptions, traceApproximately } from './paths/approximate-path.js';
import { FittedPath, type KernelPath } from './paths/path.js';
import { loadTracedPath } from './paths/saved-path.js';
import { type TracedPath, tracePath } from './paths/traced-path.js';
import { withCheckedKernel } from './problem/checked-kernel.js';
import { checkDescription } from './problem/faults.js';
import { optionSpecsOf } from './problem/options.js';
import { poseProblem, type Problem, takesManyClasses } from './problem/problem.js';
import { withinFeasible } from './problem/tunables.js';
import { sharingOf } from './sharing.js';
import { solve } from './solving/solve.js';

type Given = PathOptions<Record<string, unknown>>;
const FIT_KEYS = ['weights', 'kernels', 'onProgress', 'signal'];

function pose(description: AnyDescription, X: RowsInput, y: unknown, given: Given, others: readonly string[]): Problem {
  const options = readOptions(
    description.id,
    optionSpecsOf(description),
    given,
    description.columns ? [...others, 'columns'] : others,
  );
  readControls(given);
  const problem = poseProblem(
    description,
    options,
    createTrainingSet(X, y, given.weights, description, given.columns),
    readKernels(given),
  );
  checkClassWeights(options.classWeights, [...new Set(problem.set.labels as Label[])]);
  return withCheckedKernel(problem);
}

function kernelsOf(options: LoadOptions = {}): LoadOptions['kernels'] {
  checkKeys('load', options, ['kernels']);
  return readKernels(options);
}

/** Turns a KKT system and its index-set rules into a learner with `fit`, `path`, updates and saving. */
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
export function defineLearner<Options extends object, Kind extends Task, ModelMembers, PathMembers>(
  definition: Definition<Options, Kind, ModelMembers, PathMembers>,
): KernelLearner<Options, Kind, ModelMembers, PathMembers> {
  const description = definition as unknown as AnyDescription;
  checkDescription(description);
  const { id, task, paths, columns, unlabelled } = description;
  const extension = definition.extendModel as ModelExtension | undefined;
  const pathOf = (traced: TracedPath): KernelPath =>
    extended<KernelPath>(
      new FittedPath(traced, extension),
      (path) => (definition.extendPath?.(path as never, traced.problem.set) ?? {}) as object,
    );
  // A learner that takes no labels may be called with its options in their place.
  const optionsAmong = (y: unknown, given: Given | undefined): Given =>
    given === undefined
      ? task === 'novelty' && typeof y === 'object' && y !== null && !('length' in y)
        ? (y as Given)
        : {}
      : given;

  const isPairwise = description.multiclass === 'one-vs-one';
  const keys = {
    fit: FIT_KEYS,
    path: [...FIT_KEYS, 'over', 'range', 'earlyStopping', ...(isPairwise ? ['pair'] : [])],
  };
  const learner = {
    id,
    options: optionSpecsOf(description),
    traits: {
      task,
      multiclass: takesManyClasses(description),
      paths: Object.keys(paths),
      weights: true,
      certificate: true,
      addition: 'exact',
      removal: 'exact',
      ...(isPairwise && { pairwise: true }),
      ...(unlabelled && { unlabelled }),
      ...(columns && { columns }),
    },
    fit(X: RowsInput, y: unknown, options?: Given): KernelModel {
      const given = optionsAmong(y, options);
      return new FittedModel({ solution: solve(pose(description, X, y, given, FIT_KEYS), given).solution }, extension);
    },
    path(X: RowsInput, y: unknown, options?: Given): KernelPath {
      const given = optionsAmong(y, options);
      return pathOf(tracePath(pose(description, X, y, given, keys.path), given));
    },
    approximatePath(X: RowsInput, y: unknown, options?: Given): ApproximatePath<KernelModel> {
      const given = optionsAmong(y, options);
      const problem = pose(description, X, y, given, [...FIT_KEYS, 'over', 'range', 'tolerance']);
      return traceApproximately(
        problem,
        given as ApproximatePathOptions,
        (solution) => new FittedModel({ solution }, extension),
      );
    },
    series: (X: RowsInput, y: unknown, given: Given = {}): FitSeries =>
      createSeries(pose(description, X, y, given, FIT_KEYS), given),
    metric: description.metric,
    tunables(X: RowsInput, y: unknown, given: Given = {}): Tunable[] {
      const problem = pose(description, X, y, given, FIT_KEYS);
      return withinFeasible(tunablesOf(optionSpecsOf(description), problem, given, task === 'regression'), (name) =>
        problem.parts.map(({ summary }) => paths[name]?.feasible?.(problem.options, summary)),
      );
    },
    load(saved: unknown, options?: LoadOptions): KernelModel {
      const kernels = kernelsOf(options);
      const contents = openMigrated(description, 'pathwise-model', saved, (file) =>
        'expansion' in file
          ? { predictor: loadPredictor(description, file, kernels) }
          : { solution: loadSolution(description, file, kernels) },
      );
      return new FittedModel(contents, extension);
    },
    loadPath(saved: unknown, options?: LoadOptions): KernelPath {
      const kernels = kernelsOf(options);
      return pathOf(
        openMigrated(description, 'pathwise-path', saved, (file) => loadTracedPath(description, file, kernels)),
      );
    },
  };
  if (isPairwise) {
    const value = sharingOf((method, X, y, given) => pose(description, X, y, given, keys[method]));
    Object.defineProperty(learner, 'sharing', { value });
  }
  return learner as unknown as KernelLearner<Options, Kind, ModelMembers, PathMembers>;
}
