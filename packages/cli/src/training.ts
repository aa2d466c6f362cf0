import {
  applyScaler,
  findClasses,
  fitScaler,
  hasClasses,
  isPathwiseError,
  type Learner,
  type Model,
  PathwiseError,
  quote,
  type Row,
  type Scaling,
  traitsOf,
} from '@pathwise/core';
import { type Dataset, type DatasetOptions, Pipeline, readDataset } from '@pathwise/io';
import type { Context } from './context.js';
import { invalidOption } from './errors.js';
import { withFile } from './files/inputs.js';
import { fileOptionsOf } from './flags/file-flags.js';
import { kernelType, type Options, type OptionTexts, readLearnerFlags } from './flags/learner-flags.js';
import type { TrainingFlags } from './flags/training-flags.js';

/** A file's rows, made ready for a learner. */
export interface Training {
  readonly dataset: Dataset;
  /** Scaled. */
  readonly X: Row[];
  /** The learner's options, with the row weights. */
  readonly options: Options;
  /** Puts a model of `X` together with the file's columns and scaler. */
  pipelineOf(model: Model): Pipeline;
}

export function scalingFor(learner: Learner, options: Options, { scale }: TrainingFlags): Scaling | undefined {
  const kernel = kernelType(learner, options);
  if (!scale || kernel === 'precomputed') return undefined;
  return kernel === 'spline' ? 'unit-interval' : 'standardize';
}

export function datasetOptionsFor(learner: Learner, options: Options, flags: TrainingFlags): DatasetOptions {
  const { task, unlabelled, weights } = traitsOf(learner, options);
  if (flags.weight !== undefined && !weights)
    throw invalidOption(`${learner.id} takes no row weights. Use --ignore for that column instead of --weight.`);
  const { ignore, categorical } = flags;
  return {
    ...fileOptionsOf(flags),
    ignore,
    categorical,
    task,
    unlabelled,
    precomputed: kernelType(learner, options) === 'precomputed',
  };
}

/** One class for each value of a measurement would take very long, and mean nothing. */
function checkLooksLikeClasses({ y }: Dataset, classifier: string, regressor: string): void {
  const values = [...new Set(y)];
  if (values.some((value) => typeof value !== 'number')) return;
  const isMeasured = values.every(Number.isInteger) ? values.length > Math.max(20, y.length / 5) : values.length > 10;
  if (!isMeasured) return;
  throw new PathwiseError(
    'INVALID_DATA',
    `The label has ${values.length} different numbers, like a measurement. Use --learner ${regressor} for regression, --label for another column, or --learner ${classifier} if they are classes.`,
  );
}

/** The usual cause of too few or too many classes is that another column was meant. */
function checkClassCount({ y, weights, schema }: Dataset, multiclass: boolean): void {
  try {
    findClasses(y, weights, multiclass);
  } catch (cause) {
    const label = schema.columns?.find(({ role }) => role === 'label');
    if (!label || !isPathwiseError(cause)) throw cause;
    const hint = `The label column is ${quote(label.name)}; --label names another.`;
    throw new PathwiseError(cause.code, `${cause.message} ${hint}`, { cause });
  }
}

/** `options` are the learner's. */
export function checkTrainingData({ catalog }: Context, dataset: Dataset, options: Options): Dataset {
  const { learner, regressor } = catalog.chosen;
  const traits = traitsOf(learner, options);
  if (regressor) checkLooksLikeClasses(dataset, learner.id, regressor);
  if (hasClasses(traits)) checkClassCount(dataset, traits.multiclass);
  if (dataset.droppedLines.length > 0) dataset.notes.push('Row ids count from 0 among the rows that are left.');
  if (traits.task === 'ordinal' && !options.order && dataset.y.some((label) => typeof label === 'string')) {
    dataset.notes.push('Text labels are ranked alphabetically unless --order lists them from lowest to highest.');
  }
  return dataset;
}

export async function readTraining(
  context: Context,
  file: string,
  texts: OptionTexts,
  flags: TrainingFlags,
): Promise<Training> {
  const { learner } = context.catalog.chosen;
  const options = readLearnerFlags(learner, texts, context.catalog);
  const reading = datasetOptionsFor(learner, options, flags);
  const dataset = await withFile(file, (contents) =>
    checkTrainingData(context, readDataset(contents, reading), options),
  );
  const { schema, weights } = dataset;
  const method = scalingFor(learner, options, flags);
  const scaler = method && fitScaler(dataset.X, method, weights);
  return {
    dataset,
    X: scaler ? applyScaler(scaler, dataset.X) : dataset.X,
    options: { ...options, ...(weights && { weights }) },
    pipelineOf: (model) => new Pipeline({ model, task: traitsOf(learner, options).task, schema, scaler }),
  };
}
