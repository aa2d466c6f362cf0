import { findClasses } from '../data/classes.js';
import type { FitExtras, LoadOptions } from '../contract/contract.js';
import { withinMemory } from '../contract/limits.js';
import { readLoadOptions } from '../options/read-options.js';
import { readInput } from './input.js';
import type { Problem, RowMethod } from './row-method.js';
import type { RowsInput } from '../data/rows.js';
import { checkSaved, type SavedFile, type SavedFormat } from '../saving/saved-file.js';
import { loadHeader, type ModelHeader, saveHeader } from '../saving/saved-header.js';
import { loadTrainingSet } from '../saving/saved-training-set.js';
import { openMigrated } from '../saving/versions.js';
import type { TrainingSet } from '../data/training-set.js';
import { hasClasses } from '../contract/traits.js';

type Posing<Options> = Pick<
  RowMethod<Options, unknown, unknown>,
  'id' | 'traits' | 'options' | 'resolveOptions' | 'migrations'
>;

/** `options` must have been checked. */
export function poseProblem<Options>(
  { traits, resolveOptions }: Posing<Options>,
  set: TrainingSet,
  options: Options,
  kernels: LoadOptions['kernels'],
  firstNew = 0,
): Problem<Options> {
  return {
    set,
    kernels,
    options: Object.freeze(resolveOptions?.(options, set, { kernels }, firstNew) ?? options),
    classes: hasClasses(traits) ? findClasses(set.labels, set.weights, traits.multiclass) : [],
    shape: { width: set.width, isSparse: set.isSparse },
  };
}

/** Checks the arguments of a fit or a path. `others` are the further keys that `given` may have. */
export function readProblem<Options>(
  method: Posing<Options>,
  X: RowsInput,
  y: unknown,
  given: FitExtras & LoadOptions,
  others: readonly string[] = [],
): Problem<Options> {
  const { set, options, kernels } = readInput(method, X, y, given, others);
  return poseProblem(method, set, options, kernels);
}

/** The problem of a saved file that has its rows. To be called inside `openSaved`. */
export function loadProblem<Options>(
  method: Posing<Options>,
  file: SavedFile,
  header: ModelHeader<Options> & LoadOptions,
): Problem<Options> {
  const problem = poseProblem(method, loadTrainingSet(file.training, method.traits), header.options, header.kernels);
  checkSaved(
    JSON.stringify(saveHeader(problem)) === JSON.stringify(saveHeader(header)),
    'its rows do not agree with its classes, width or options',
  );
  return problem;
}

/** Opens a saved model or path, and gives `read` its checked header. */
export function openWithHeader<Options, Result>(
  method: Posing<Options>,
  format: SavedFormat,
  saved: unknown,
  functions: LoadOptions = {},
  read: (file: SavedFile, header: ModelHeader<Options> & LoadOptions) => Result,
): Result {
  const kernels = readLoadOptions(functions);
  return openMigrated(method, format, saved, (file) => read(file, { ...loadHeader(file, method), kernels }));
}

/** Runs a part of a method that may need much memory. */
export function solving<Result>(work: () => Result): Result {
  return withinMemory('Use fewer rows or features.', work);
}
