// The contract.
export type * from './contract.js';
export { type ErrorCode, isPathwiseError, PathwiseError, quote } from './errors.js';
export { type SlidingWindow, slidingWindow } from './sliding-window.js';
export { hasClasses, traitsOf } from './traits.js';

// Rows, labels and scores.
export {
  applyClassWeights,
  checkClassWeights,
  classIndices,
  type ClassWeights,
  compareLabels,
  findClasses,
  signOf,
} from './classes.js';
export { type Label, type LabelRules, readLabels, readWeights } from './labels.js';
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
} from './rows.js';
export { applyScaler, checkScaling, fitScaler, loadScaler, type Scaler, type Scaling } from './scaler.js';
export { binaryProbabilities, classPairs, indexOfLargest, sigmoid, softmax, voteCounter } from './scores.js';
export {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  positionsOfIds,
  readBatch,
  selectRows,
  type TrainingSet,
  type TrainingSetChange,
} from './training-set.js';

// Options, limits and progress.
export { checkFinite, checkTableSize, withinMemory } from './limits.js';
export { type Intercept, option, type OptionSpec, type OptionSpecs } from './options.js';
export { checkCovered, loadExtent, modelAt, readOver, readRange, saveExtent } from './path-tools.js';
export { cancellation, checkpoint, poller, type Progress, readControls, type RunControls } from './progress.js';
export { createRandom, type Random } from './random.js';
export { changedOptions, checkKeys, readChangedOptions, readKernels, readOptions } from './read-options.js';

// Saved files.
export { flattenRows, savedField, savedNumber, savedNumbers, savedRows } from './saved-fields.js';
export { checkSaved, openSaved, parseSaved, readEnvelope, type SavedFile, type SavedFormat } from './saved-file.js';
export { loadHeader, type ModelHeader, saveHeader } from './saved-header.js';
export { loadTrainingSet, saveTrainingSet } from './saved-training-set.js';

// Building learners.
export { combineCertificates } from './certificates.js';
export { chooseDiscards } from './discards.js';
export { changedExamples, denseExamples, type Example } from './examples.js';
export { type LinearFunction, linearScore, loadLinearFunction, saveLinearFunction } from './linear-function.js';
export { defineRowLearner, type Labelled, type RowLearner } from './row-learner.js';
export { type Problem, type RowMethod, type RowState, rowState, type Solution, solvedProblem } from './row-method.js';
export type { PathMethod, PathSource } from './row-paths.js';
export { type ModelBehaviour, type ModelState, StateModel } from './state-model.js';
