// The contract.
export type * from './contract/contract.js';
export { type ErrorCode, isPathwiseError, PathwiseError, quote } from './contract/errors.js';
export { type SlidingWindow, slidingWindow } from './contract/sliding-window.js';
export { hasClasses, traitsOf } from './contract/traits.js';

// Rows, labels and scores.
export {
  applyClassWeights,
  checkClassWeights,
  classIndices,
  type ClassWeights,
  compareLabels,
  findClasses,
  signOf,
} from './data/classes.js';
export { type Columns, mapColumns, readColumns } from './data/columns.js';
export { type Label, type LabelRules, readLabels, readWeights } from './data/labels.js';
export {
  denseRows,
  isSparseRow,
  listRows,
  readRows,
  type Row,
  type RowInput,
  type Rows,
  type RowShape,
  type RowsInput,
  rowToJSON,
  type SparseRow,
  toDense,
  toSparse,
} from './data/rows.js';
export { applyScaler, checkScaling, fitScaler, loadScaler, type Scaler, type Scaling } from './data/scaler.js';
export { binaryProbabilities, classPairs, indexOfLargest, sigmoid, softmax, voteCounter } from './contract/scores.js';
export {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  positionsOfIds,
  readBatch,
  selectRows,
  type TrainingSet,
  type TrainingSetChange,
} from './data/training-set.js';

// Options, limits and progress.
export { checkFinite, checkTableSize, withinMemory } from './contract/limits.js';
export type { ModelState } from './learners/base-model.js';
export {
  type OptionValues,
  type Intercept,
  option,
  type OptionSpec,
  type OptionSpecs,
  type TuningContext,
  type TuningSpan,
} from './options/options.js';
export { spanAround, tunablesOf } from './options/tuning.js';
export { checkCovered, loadExtent, modelAt, readOver, readRange, saveExtent } from './contract/path-tools.js';
export {
  cancellation,
  checkpoint,
  poller,
  type Progress,
  readControls,
  type RunControls,
} from './contract/progress.js';
export { createRandom, type Random } from './data/random.js';
export {
  nearestName,
  changedOptions,
  checkKeys,
  readChangedOptions,
  readKernels,
  readLoadOptions,
  readOptions,
} from './options/read-options.js';

// Saved files.
export { flattenRows, savedField, savedNumber, savedNumbers, savedRows } from './saving/saved-fields.js';
export {
  checkSaved,
  openSaved,
  parseSaved,
  readEnvelope,
  type SavedFile,
  type SavedFormat,
} from './saving/saved-file.js';
export { loadHeader, type ModelHeader, saveHeader } from './saving/saved-header.js';
export { loadTrainingSet, saveTrainingSet } from './saving/saved-training-set.js';

// Building learners.
export { combineCertificates } from './contract/certificates.js';
export { chooseDiscards } from './data/discards.js';
export { changedExamples, denseExamples, type Example } from './data/examples.js';
export {
  type LinearFunction,
  linearScore,
  loadLinearFunction,
  saveLinearFunction,
} from './learners/linear-function.js';
export { levelTies } from './learners/level-ties.js';
export { defineRowLearner, type Labelled, type RowLearner } from './learners/row-learner.js';
export {
  type Problem,
  type RowMethod,
  type RowState,
  rowState,
  type Solution,
  solvedProblem,
} from './learners/row-method.js';
export type { PathMethod, PathSource } from './learners/row-paths.js';
export { type ModelBehaviour, StateModel } from './learners/state-model.js';
