// What every learner checks of the arguments of a fit and of an update, however it is defined.
import type { FitExtras, LearnerTraits, LoadOptions, Update } from '../contract/contract.js';
import { PathwiseError } from '../contract/errors.js';
import { readControls } from '../contract/progress.js';
import type { RowShape, RowsInput } from '../data/rows.js';
import {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  type TrainingSet,
  type TrainingSetChange,
} from '../data/training-set.js';
import type { OptionSpecs } from '../options/options.js';
import { readChangedOptions, readKernels, readOptions } from '../options/read-options.js';

/** What a learner takes. */
export interface InputRules<Options> {
  /** Stable: saved files and error messages name it. */
  readonly id: string;
  /** They decide which labels, weights and columns are accepted. */
  readonly traits: LearnerTraits;
  /** The checks, help and default of each option. Any other is refused. */
  readonly options: OptionSpecs<Options>;
}

/** Checked rows, and options with their defaults. */
export interface Input<Options> extends LoadOptions {
  readonly options: Options;
  readonly set: TrainingSet;
}

/** Checks the arguments of a fit or a path. `others` are the further keys that `given` may have. */
export function readInput<Options>(
  { id, traits, options: specs }: InputRules<Options>,
  X: RowsInput,
  y: unknown,
  given: FitExtras & LoadOptions,
  others: readonly string[] = [],
): Input<Options> {
  const extras = { weights: traits.weights, columns: traits.columns, kernels: 'kernel' in specs };
  const taken = Object.entries(extras).flatMap(([name, isTaken]) => (isTaken ? [name] : []));
  const options = readOptions(id, specs, given, [...taken, 'onProgress', 'signal', ...others]);
  readControls(given);
  return { options, set: createTrainingSet(X, y, given.weights, traits, given.columns), kernels: readKernels(given) };
}

/** Checks an update, and applies it to copies of the rows and options. `shapeOf` gives the shape that added rows must have. */
export function readChange<Options extends object>(
  { id, traits, options: specs }: InputRules<Options>,
  before: Input<Options>,
  change: Update,
  shapeOf?: (change: Update) => RowShape,
): TrainingSetChange & { readonly options: Options } {
  checkUpdate(change, [], traits.columns && ['columns']);
  if (change.add?.weights !== undefined && !traits.weights)
    throw new PathwiseError('UNSUPPORTED', `${id} takes no row weights. Leave them out, or repeat the rows.`);
  const options = readChangedOptions(id, specs, before.options, change.set);
  return { ...changeTrainingSet(before.set, change, traits, shapeOf?.(change)), options };
}
