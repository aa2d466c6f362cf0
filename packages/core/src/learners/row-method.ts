import type { LearnerTraits, LoadOptions } from '../contract/contract.js';
import { PathwiseError } from '../contract/errors.js';
import type { RunControls } from '../contract/progress.js';
import type { Versioned } from '../saving/versions.js';
import type { ModelState } from './base-model.js';
import type { InputRules } from './input.js';
import type { ModelHeader } from '../saving/saved-header.js';
import type { ModelBehaviour } from './state-model.js';
import type { TrainingSet, TrainingSetChange } from '../data/training-set.js';

/** What is to be learned: checked rows, their sorted classes, and complete options. */
export interface Problem<Options> extends ModelHeader<Options>, LoadOptions {
  /** The rows to learn from. */
  readonly set: TrainingSet;
}

/** Neither part may be changed once it has been returned. */
export interface Solution<Parameters, Memory> {
  /** What prediction needs. */
  readonly parameters: Parameters;
  /** What only updates need, besides the rows. */
  readonly memory: Memory;
  /** From a learner that discards rows on its own: those that stay. */
  readonly kept?: TrainingSet;
}

/** The state of a model that keeps its rows. */
export interface RowState<Options, Parameters, Memory> extends ModelState<Options>, LoadOptions {
  /** What prediction needs. */
  readonly parameters: Parameters;
  /** Missing from a compact model. */
  readonly training?: { readonly set: TrainingSet; readonly memory: Memory };
}

/** The mathematics of a learner that keeps its rows. The `load` functions complain through `checkSaved`. */
export interface RowMethod<Options, Parameters, Memory> extends InputRules<Options>, Versioned {
  /** The traits that these options change. They have not been checked, and may leave out any that has its default. */
  changedTraits?(options: Partial<Options>): Partial<LearnerTraits>;
  /**
   * Fills in options whose default depends on the rows, or refuses them. Runs before each fit, update and load.
   * The rows before the position `firstNew` have passed it with these very options.
   */
  resolveOptions?(options: Options, set: TrainingSet, functions: LoadOptions, firstNew: number): Options;
  /** Solves from scratch. The input has been checked. */
  fit(problem: Problem<Options>, controls: RunControls): Solution<Parameters, Memory>;
  /** Rows, classes, width and options may all have changed. Returning nothing asks for a fresh `fit`. */
  update(
    before: Problem<Options> & Solution<Parameters, Memory>,
    after: Problem<Options> & TrainingSetChange,
    controls: RunControls,
  ): (Solution<Parameters, Memory> & { readonly steps: number; readonly refitted?: boolean }) | undefined;
  /** For each row, one score or one for each class. It must work without the training rows. */
  scores: ModelBehaviour<Options, ModelHeader<Options> & LoadOptions & { readonly parameters: Parameters }>['scores'];
  /** Replaces the usual rule: the largest class score, or without classes the score itself. */
  predict?: ModelBehaviour<Options, ModelHeader<Options>>['predict'];
  /** Plain data, which goes into every saved model. */
  saveParameters(parameters: Parameters): unknown;
  /** The inverse of `saveParameters`, on data that cannot be trusted. */
  loadParameters(saved: unknown, header: ModelHeader<Options> & LoadOptions): Parameters;
  /** Plain data, which a compact model leaves out. */
  saveMemory(memory: Memory, problem: Problem<Options>): unknown;
  /** The inverse of `saveMemory`, on data that cannot be trusted. */
  loadMemory(saved: unknown, problem: Problem<Options>, parameters: Parameters): Memory;
}

/** The state of a solved problem. */
export function rowState<Options, Parameters, Memory>(
  { options, classes, shape, set, kernels }: Problem<Options>,
  { parameters, memory, kept = set }: Solution<Parameters, Memory>,
): RowState<Options, Parameters, Memory> {
  return { options, classes, shape, kernels, ids: kept.ids, parameters, training: { set: kept, memory } };
}

/** The problem and solution of a state. Throws for a compact model; `action` completes "A compact model cannot …". */
export function solvedProblem<Options, Parameters, Memory>(
  { options, classes, shape, kernels, parameters, training }: RowState<Options, Parameters, Memory>,
  action: string,
): Problem<Options> & Solution<Parameters, Memory> {
  if (training) return { options, classes, shape, kernels, parameters, ...training };
  throw new PathwiseError('UNSUPPORTED', `A compact model cannot ${action}: it has no rows. Use the full model.`);
}
