// Helpers for those who write learners and tools.
export { combineCertificates } from './contract/certificates.js';
export { quote } from './contract/errors.js';
export { checkFinite, checkTableSize, withinMemory } from './contract/limits.js';
export { checkCovered, loadExtent, modelAt, readOver, readRange, saveExtent } from './contract/path-tools.js';
export { cancellation, checkpoint, partOf, poller, readControls } from './contract/progress.js';
export {
  binaryProbabilities,
  classPairs,
  indexOfLargest,
  sigmoid,
  softmax,
  softplus,
  voteCounter,
} from './contract/scores.js';
export { hasClasses } from './contract/traits.js';
export {
  applyClassWeights,
  checkClassWeights,
  classIndices,
  compareLabels,
  findClasses,
  signOf,
} from './data/classes.js';
export { mapColumns, readColumns } from './data/columns.js';
export { chooseDiscards } from './data/discards.js';
export { changedExamples, denseExamples, type Example } from './data/examples.js';
export { fingerprintOf } from './data/fingerprints.js';
export { type LabelRules, readLabels, readWeights } from './data/labels.js';
export { createRandom, type Random } from './data/random.js';
export {
  denseRows,
  isSparseRow,
  listRows,
  readRows,
  type Rows,
  type RowShape,
  rowsIn,
  rowToJSON,
  toDense,
  toSparse,
} from './data/rows.js';
export { orderByContent } from './data/row-order.js';
export { checkScaling, loadScaler, scaleRows } from './data/scaler.js';
export { sumOf } from './data/sums.js';
export {
  changeTrainingSet,
  checkUpdate,
  createTrainingSet,
  lastingRows,
  positionsOfIds,
  readBatch,
  selectRows,
  type TrainingSet,
  type TrainingSetChange,
} from './data/training-set.js';
export { type BaseBehaviour, BaseModel, type ModelState } from './learners/base-model.js';
export { type InputRules, readChange, readInput } from './learners/input.js';
export { levelTies } from './learners/level-ties.js';
export {
  type LinearFunction,
  linearScore,
  loadLinearFunction,
  saveLinearFunction,
} from './learners/linear-function.js';
export { defineRowLearner } from './learners/row-learner.js';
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
export type { TuningContext } from './options/options.js';
export {
  changedOptions,
  checkKeys,
  checkRecord,
  nearestName,
  readChangedOptions,
  readKernels,
  readLoadOptions,
  readOptions,
} from './options/read-options.js';
export { nearestPowerOfTwo, spanAround, tunablesOf } from './options/tuning.js';
export {
  FEWEST_PACKED,
  markIfPacked,
  type PackedNumbers,
  packNumbers,
  unpackNumbers,
} from './saving/packed-numbers.js';
export {
  flattenRows,
  inOrder,
  savedField,
  savedIndices,
  savedList,
  savedNumber,
  savedNumbers,
  savedRows,
} from './saving/saved-fields.js';
export { checkSaved, openSaved, parseSaved, readEnvelope, type SavedFormat } from './saving/saved-file.js';
export { loadHeader, type ModelHeader, saveHeader } from './saving/saved-header.js';
export { savedRowList, savedShape, saveRowList } from './saving/saved-row-list.js';
export { loadTrainingSet, saveTrainingSet } from './saving/saved-training-set.js';
export { envelopeOf, movedDefault, openMigrated, type Versioned } from './saving/versions.js';
