import { isPathwiseError, type LoadOptions, PathwiseError, type SavedFile } from '@pathwise/core';
import { checkSaved, loadScaler, readEnvelope, savedNumber } from '@pathwise/core/authoring';
import { readAnswers } from '../answers/saved-answers.js';
import { featureNames } from '../columns/schema.js';
import type { Predicting } from '../load.js';
import { loadCalibration } from './calibration.js';
import { libsvmKernels } from './libsvm-kernels.js';
import type { PipelineParts } from './pipeline-predictor.js';
import { readSchema } from './saved-schema.js';

/** The `format` of a saved pipeline. */
export const PIPELINE_FORMAT = 'pathwise-pipeline';
/** That of the pipelines that this release saves. */
export const PIPELINE_VERSION = 3;

function readParts(
  file: SavedFile,
  model: Predicting,
): Pick<PipelineParts<never>, 'schema' | 'scaler' | 'tieOrder' | 'logScale'> {
  try {
    const schema = readSchema(file.schema, file.version, model.featureCount);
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
    const [floor, ceiling, factor] =
      file.logScale === undefined ? [] : ['floor', 'ceiling', 'factor'].map((name) => savedNumber(file.logScale, name));
    const logScale = file.logScale === undefined ? undefined : { floor, ceiling, factor };
    checkSaved(
      !logScale || (floor >= 0 && ceiling > floor && factor > 0 && classes.length === 0),
      'its log scale is not that of a regression',
    );
    return { ...readAnswers(file, schema, classes.length), schema, scaler, tieOrder, logScale };
  } catch (cause) {
    throw isPathwiseError(cause)
      ? new PathwiseError(
          'INVALID_FILE',
          `The saved file is damaged: ${cause.message.replace(/\.$/, '')}. Save it again.`,
        )
      : cause;
  }
}

/** The checked parts of a saved pipeline, or of a bare model. */
export function openPipeline<Fitted extends Predicting>(
  file: SavedFile,
  options: LoadOptions,
  loadModel: (saved: SavedFile, options: LoadOptions) => Fitted,
): Omit<PipelineParts<Fitted>, 'task'> {
  if (file.format === 'pathwise-tags')
    throw new PathwiseError('UNSUPPORTED', 'This file has a model for each tag. Open it with loadTags.');
  if (file.format !== PIPELINE_FORMAT) return { model: loadModel(file, options) };
  if (file.version > PIPELINE_VERSION) {
    throw new PathwiseError(
      'NEWER_VERSION',
      `The file has version ${file.version}, which is newer than the ${PIPELINE_VERSION} that this release reads. Upgrade Pathwise.`,
    );
  }
  const inner = readEnvelope(file.model);
  const kernels = libsvmKernels((inner.options as { kernel?: unknown } | undefined)?.kernel);
  const model = loadModel(inner, kernels ? { kernels } : options);
  const calibration = file.calibration === undefined ? undefined : loadCalibration(file.calibration);
  // Before version 3, a prediction was the model's own whatever its probabilities.
  const keepsLabels = file.version < 3 || file.keepsLabels === true;
  return { model, ...readParts(file, model), calibration, keepsLabels };
}
