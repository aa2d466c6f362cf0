export type * from './contract.js';
export { hasClasses, modelAt } from './contract-tools.js';
export { type ErrorCode, isPathwiseError, PathwiseError, quote } from './errors.js';
export {
  applyClassWeights,
  checkClassWeights,
  classIndices,
  classPairs,
  type ClassWeights,
  compareLabels,
  findClasses,
  indexOfLargest,
  type Label,
  type LabelRules,
  readLabels,
  readWeights,
} from './labels.js';
export {
  checkKeys,
  type Intercept,
  option,
  type OptionSpec,
  type OptionSpecs,
  readOptions,
  readRange,
} from './options.js';
export { cancellation, checkpoint, type Progress, readControls, type RunControls } from './progress.js';
export { createRandom, type Random } from './random.js';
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
export { checkSaved, openSaved, parseSaved, readEnvelope, type SavedFile, type SavedFormat } from './saved-file.js';
export { applyScaler, checkScaling, fitScaler, loadScaler, type Scaler, type Scaling } from './scaler.js';
export { type SlidingWindow, slidingWindow } from './sliding-window.js';
export {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  loadTrainingSet,
  positionsOfIds,
  readBatch,
  saveTrainingSet,
  type TrainingSet,
  type TrainingSetChange,
} from './training-set.js';
export { sigmoid, softmax } from './probabilities.js';
export {
  changedOptions,
  defineRowLearner,
  type Labelled,
  type Problem,
  type RowLearner,
  type RowMethod,
  type RowState,
  rowState,
  type Solution,
  solvedProblem,
} from './row-learner.js';
export {
  flattenRows,
  loadHeader,
  type ModelHeader,
  savedField,
  savedNumbers,
  savedRows,
  saveHeader,
} from './saved-state.js';
export { type ModelBehaviour, type ModelState, StateModel } from './state-model.js';
export { type LinearFunction, linearScore, loadLinearFunction, saveLinearFunction } from './linear-function.js';
export { changedExamples, checkFinite, checkTableSize, denseExamples, type Example } from './row-changes.js';
