import {
  checkSaved,
  isPathwiseError,
  type Learner,
  type LoadOptions,
  loadScaler,
  type Model,
  PathwiseError,
  quote,
  readEnvelope,
  type SavedFile,
  type Task,
  traitsOf,
} from '@pathwise/core';
import { loadCalibration } from '@pathwise/select';
import { featureNames } from '../datasets/schema.js';
import { libsvmKernels } from '../exchange/libsvm-kernels.js';
import { invalidFile } from '../messages.js';
import { FORMAT, Pipeline, type PipelineParts } from '../pipeline.js';
import { readSchema } from './saved-schema.js';

const VERSION = 2;

function readParts(file: SavedFile, model: Model): Omit<PipelineParts, 'model' | 'task'> {
  try {
    const schema = readSchema(file.schema, model.featureCount);
    const scaler = file.scaler === undefined ? undefined : loadScaler(file.scaler);
    checkSaved(
      !scaler ||
        !schema.columns ||
        (scaler.indices.length === featureNames(schema)?.length && scaler.indices.every((index, k) => index === k)),
      "its scaler is not for the model's features",
    );
    const { tieOrder } = file;
    const { classes } = model;
    checkSaved(
      tieOrder === undefined ||
        (Array.isArray(tieOrder) &&
          tieOrder.length === classes.length &&
          classes.every((label) => tieOrder.includes(label))),
      'its tieOrder is not an order of its classes',
    );
    return {
      schema,
      scaler,
      tieOrder,
      calibration: file.calibration === undefined ? undefined : loadCalibration(file.calibration),
    };
  } catch (cause) {
    throw isPathwiseError(cause)
      ? invalidFile(`The saved file is damaged: ${cause.message.replace(/\.$/, '')}. Save it again.`)
      : cause;
  }
}

/**
 * Loads what the command line or `Pipeline.toJSON` saved, or a bare model, from an object or its JSON text. The
 * file only picks among the learners given: it never causes code to be loaded.
 */
export function loadPipeline(
  saved: unknown,
  learners: Learner | readonly Learner[],
  options: LoadOptions = {},
): Pipeline {
  const file = readEnvelope(saved);
  const learner = [learners].flat().find((candidate) => candidate?.id === file.learner);
  if (!learner) {
    throw new PathwiseError(
      'WRONG_LEARNER',
      `The file was saved by the learner ${quote(file.learner)}. Load it with that learner.`,
    );
  }
  const withTask = (model: Model): { model: Model; task: Task } => ({
    model,
    task: traitsOf(learner, model.options).task,
  });
  if (file.format !== FORMAT) return new Pipeline(withTask(learner.load(file, options)));
  if (file.version > VERSION) {
    throw new PathwiseError(
      'NEWER_VERSION',
      `The file has version ${file.version}, which is newer than the ${VERSION} that this release reads. Upgrade Pathwise.`,
    );
  }
  const inner = readEnvelope(file.model);
  const kernels = libsvmKernels((inner.options as { kernel?: unknown } | undefined)?.kernel);
  const model = learner.load(inner, kernels ? { kernels } : options);
  return new Pipeline({ ...withTask(model), ...readParts(file, model) });
}
