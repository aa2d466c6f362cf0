// Checks the input of a call that holds out rows.
import {
  type ClassWeights,
  type FitExtras,
  type Label,
  type Learner,
  type LearnerTraits,
  type LoadOptions,
  option,
  PathwiseError,
  type RowsInput,
  type Scaling,
  traitsOf,
} from '@pathwise/core';
import {
  checkClassWeights,
  checkKeys,
  checkScaling,
  findClasses,
  hasClasses,
  mapColumns,
  quote,
  readColumns,
  readControls,
  readLabels,
  readOptions,
  readRows,
  readWeights,
} from '@pathwise/core/authoring';
import { invalidOption } from '../errors.js';
import type { Job, JobData, Runner } from '../jobs/job.js';
import { packRows, truthOf } from './data.js';
import { assignFolds, type Folds, heldOutRows } from './folds.js';
import { checkLearner } from './learners.js';
import { isPrecomputed } from './split.js';
import type { Study } from './study.js';

/** How rows are held out and prepared, and where the work is done. */
export interface FoldOptions extends FitExtras, LoadOptions {
  /** By default 5. */
  readonly folds?: Folds;
  /** One set of rows to score, in place of folds. No model is fitted on it. */
  readonly validation?: {
    readonly X: RowsInput;
    readonly y: ArrayLike<Label | null>;
    readonly weights?: ArrayLike<number>;
    readonly columns?: FitExtras['columns'];
  };
  /** Shuffles the folds, and is passed on to a learner that has a seed. By default 0. */
  readonly seed?: number;
  /** Fitted on the training rows of each fold. */
  readonly scale?: Scaling;
  /** Where the jobs run. By default, on the calling thread. */
  readonly runner?: Runner;
}

/** Any other key is an option of the learner. */
export interface HeldOutOptions extends FoldOptions {
  readonly [learnerOption: string]: unknown;
}

export const FOLD_KEYS = ['folds', 'validation', 'scale', 'runner'];
const COMMON_KEYS = ['weights', 'seed', 'kernels', 'onProgress', 'signal'];

function unscorableNovelty(): PathwiseError {
  const remedy = 'Give 1 for a usual row, −1 for an unusual one, and no label (null) if it is not known.';
  return new PathwiseError('INVALID_DATA', `A novelty detector fits without labels, but scoring needs them. ${remedy}`);
}

function readTargets(traits: LearnerTraits, y: unknown, count: number, example?: Label | null): (Label | null)[] {
  if (traits.task !== 'novelty') return readLabels(y, count, traits, example);
  const labels = readLabels(y ?? new Array(count).fill(null), count, { task: 'classification', unlabelled: true });
  if (labels.every((label) => label === 1 || label === -1 || label === null)) return labels;
  throw unscorableNovelty();
}

/** Checks a learner's options against the data, and returns a copy of those that are set. */
export function readLearnerOptions(
  { learner, data, rowCount, scale }: Pick<Study, 'learner' | 'data' | 'rowCount' | 'scale'>,
  given: Job['options'],
): Job['options'] {
  const checked = readOptions<Record<string, unknown>>(learner.id, learner.options, given);
  checkClassWeights(checked.classWeights as ClassWeights | undefined, data.classes);
  if (isPrecomputed(given) && scale) throw invalidOption('A precomputed kernel cannot be scaled. Leave out scale.');
  if (isPrecomputed(given) && (data.sparse ? data.width > rowCount : data.width !== rowCount)) {
    const shape = `${rowCount} rows and ${data.width} columns`;
    throw new PathwiseError('INVALID_KERNEL', `A precomputed kernel must be square, but X has ${shape}.`);
  }
  return Object.fromEntries(Object.entries(checked).filter(([name]) => given[name] !== undefined));
}

/** `keys` are the caller's own options. `foldsOf` replaces the option `folds`. */
export function readStudy(
  { caller, keys, foldsOf }: { caller: string; keys: readonly string[]; foldsOf?: (rowCount: number) => Folds },
  named: Learner,
  X: RowsInput,
  y: unknown,
  given: HeldOutOptions,
): Study {
  checkLearner(caller, named);
  const learner = named.learnerFor?.(y) ?? named;
  const learnerKeys = Object.keys(learner.options).filter((name) => !keys.includes(name));
  const { columns: declared } = learner.traits;
  checkKeys(`${caller} with ${learner.id}`, given, [
    ...new Set([...keys, ...COMMON_KEYS, ...(declared ? ['columns'] : []), ...learnerKeys]),
  ]);
  const { validation, runner, kernels } = given;
  const scale = keys.includes('scale') ? given.scale : undefined;
  if (scale !== undefined) checkScaling(scale);
  if (runner !== undefined && typeof runner?.open !== 'function')
    throw invalidOption(`runner must be a thread pool or a queue, not ${quote(runner)}.`);
  const { seed } = readOptions<{ seed: number }>(caller, { seed: option.seed() }, { seed: given.seed });

  const [firstCandidate] = Array.isArray(given.candidates) ? given.candidates : [];
  const traits = traitsOf(learner, { ...given, ...firstCandidate });
  let rows = readRows(X, undefined, traits.takesGaps);
  const rowCount = rows.rows.length;
  let labels = readTargets(traits, y, rowCount);
  let weights = readWeights(given.weights, rowCount);
  let folds = foldsOf?.(rowCount) ?? given.folds;
  const { task, multiclass } = traits;
  if (hasClasses(traits)) findClasses(labels, weights, multiclass);
  if (validation !== undefined) {
    if (folds !== undefined) throw invalidOption('Give either folds or validation, not both.');
    checkKeys('validation', validation, ['X', 'y', 'weights', ...(declared ? ['columns'] : [])]);
    if (given.columns?.offset && !validation.columns?.offset)
      throw invalidOption(
        'The rows have offsets, so the validation rows need theirs: give columns: { offset } there too.',
      );
    const extra = readRows(validation.X, rows, traits.takesGaps);
    const example = labels.find((label) => label !== null);
    rows = { ...extra, rows: [...rows.rows, ...extra.rows] };
    labels = [...labels, ...readTargets(traits, validation.y, extra.rows.length, example)];
    weights = [...weights, ...readWeights(validation.weights, extra.rows.length)];
    folds = labels.map((_, row) => (row < rowCount ? -1 : 0));
  }
  const classes = task === 'regression' ? [] : task === 'novelty' ? [-1, 1] : findClasses(labels, weights, true);
  const scored = [...labels.keys()].filter((row) => labels[row] !== null && weights[row] > 0);
  if (task === 'novelty' && scored.length === 0) throw unscorableNovelty();
  const assignment = assignFolds(folds, scored, task === 'regression' ? labels.map(() => 0) : labels, seed);
  // Validation rows never train, even those that cannot be scored.
  const trainingEnds = validation ? [rowCount] : assignment.trainingEnds;
  const isWeighted = given.weights !== undefined || validation?.weights !== undefined;
  const data: JobData = {
    ...packRows(rows),
    labels: labels.map((label, row) => (row < rowCount ? label : (label ?? classes[0] ?? 0))),
    classes,
    weights: isWeighted ? weights : undefined,
    ...(declared &&
      (given.columns ?? validation?.columns) !== undefined && {
        columns: mapColumns(readColumns(declared, rowCount, given.columns), (column, name) =>
          column.concat(readColumns(declared, labels.length - rowCount, validation?.columns)[name]),
        ),
      }),
    foldOf: assignment.foldOf,
    trainingEnds,
  };
  const heldOut = heldOutRows(data);
  const own = Object.fromEntries(learnerKeys.map((name) => [name, given[name]]));
  const base = { learner, data, rowCount, scale };
  const options = readLearnerOptions(base, own);
  const truth = truthOf(data, heldOut.flat());
  return { ...base, traits, folds: heldOut, truth, options, seed, runner, kernels, controls: readControls(given) };
}
