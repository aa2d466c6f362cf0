export { applyScaler, fitScaler, isPathwiseError, PathwiseError, type Scaler, type Scaling } from '@pathwise/core';
export { type Column, featureGroups, featureNames, type NamedRow, type Schema } from '@pathwise/predict/internal';
export type {
  Drift,
  Evaluation,
  ExplainOptions,
  Explanation,
  HeldOutScores,
  PredictOptions,
} from '@pathwise/predict/internal';
export { type LinearScore, linearScoresOf } from './answers/coefficients.js';
export type { Doubt } from './answers/doubts.js';
export { type Effect, type Effects, mainEffects } from './answers/effects.js';
export type { Dataset } from './datasets/dataset.js';
export { type LaterFileOptions, readDatasetLike } from './datasets/later/later-dataset.js';
export { readDataset } from './datasets/read-dataset.js';
export { exportLibsvm, type LibsvmFiles } from './exchange/libsvm-export.js';
export { importLibsvm } from './exchange/libsvm-import.js';
export { exportWarnings } from './exchange/fidelity.js';
export { exportOnnx, type OnnxOptions, onnxPrecisionOf } from './exchange/onnx-export.js';
export { openTable } from './formats/open-table.js';
export type { Sheet } from './formats/sheet.js';
export {
  type ChangeOptions,
  type Changes,
  Pipeline,
  type PipelineChange,
  type PipelineParts,
} from './pipelines/pipeline.js';
export type { ColumnWeights, Shaping } from './pipelines/settings.js';
export type { Key } from './rows/keys.js';
export { savedFromBytes, savedToPieces } from './saving/json-pieces.js';
export { prepareDataset, type Prepared, type PrepareOptions } from './training/prepare-dataset.js';
export type { DataContents, DatasetOptions, FileContents, FileOptions, RecordOptions } from './read-options.js';
export { loadPipeline, loadTags } from './saving/load-pipeline.js';
export { splitDataset, withoutTrainingRows } from './splits/test-rows.js';
export type { TagEvaluation, TagScores } from '@pathwise/predict/internal';
export { tagFormatIn } from './datasets/tag-labels.js';
export type { TagTuning } from './tags/tag-models.js';
export { type TagChange, TagPipeline } from './tags/tag-pipeline.js';
export { scalingFor, type SuitedOptions, suitOptions, wantsPlanes } from './pipelines/choices.js';
export { type Discretion, discretionFor } from './training/discretion.js';
export { type FittedPipeline, type FittedTags, fitPipeline, type ForTags } from './training/fit-pipeline.js';
export type { RetuneOptions } from './training/searching/folds.js';
export type { Tuning } from './training/searching/search.js';
export { hasOpenTask } from './training/request.js';
export type { Searched, Searcher, SearchHints } from './training/searching/searcher.js';
export {
  type TunedPipeline,
  type TunedTags,
  tunePipeline,
  type TunePipelineOptions,
} from './training/tune-pipeline.js';
export { fitWarnings, testWarnings } from './training/searching/warnings.js';
