// What `kernel-machine`, `select` and `io` build on. It is not for programs, which have `load`.
export type { Drift } from './answers/drift.js';
export { type Evaluation, type HeldOutScores, scoresIn, summarizeHeldOut } from './answers/evaluation.js';
export type { ExplainOptions, Explanation } from './answers/explain.js';
export {
  type ClassMeasures,
  measure,
  measureClasses,
  type Measures,
  measureValues,
  rocOf,
} from './answers/measures.js';
export { learnProfile, type Profile, spansOf } from './answers/profile.js';
export { referenceSlot } from './answers/reference.js';
export { type Decided, DECIDING_METRICS, type DecidingMetric } from './answers/stakes.js';
export { isGapWord, splitAmount, withLeadingMinus } from './columns/amounts.js';
export { calendarNames, calendarValues, partsOf } from './columns/calendar.js';
export {
  cellText,
  type DecimalMark,
  fold,
  isNumeric,
  isPlain,
  missingTest,
  parseNumber,
  parsePlain,
  parsePlainIn,
  sharer,
} from './columns/cells.js';
export { type Column, type FeatureColumn, isFeature, meansOf, widthOf } from './columns/column.js';
export { type DateOrder, isMoment, type Moment, orderOf, parseDateCell, parseMoment } from './columns/dates.js';
export { durationText, HOURS, parseDuration, STOPWATCH } from './columns/durations.js';
export {
  canFill,
  categoryFinder,
  encodeRows,
  MOST_CELLS,
  plainSpelling,
  takesGaps,
  withoutOrnament,
} from './columns/encode.js';
export { isGapMark, looksLikeGapMark } from './columns/gap-marks.js';
export {
  checkFields,
  type Fields,
  fieldsOf,
  isNamedRow,
  isObject,
  type NamedRow,
  withVectors,
} from './columns/records.js';
export { featureGroups, featureNames, type KeyColumn, type Schema, type Split } from './columns/schema.js';
export { type Cells, type ColumnKind, decimalMarkOf, readValues, tidyCells, type Value } from './columns/values.js';
export { splitVector } from './columns/vectors.js';
export { countWords, learnWords, readText, termsOf, type Text, wordsOf } from './columns/words.js';
export {
  classesOf,
  type Decider,
  predictions,
  scoresByClass,
  scoresByPair,
  singleScores,
} from './expansions/decisions.js';
export type { Expansion, FurtherTerms, ScoreFunction } from './expansions/expansion.js';
export { readExpansion } from './expansions/read-expansion.js';
export { evaluateFunctions, furtherValue, scoreRows } from './expansions/scoring.js';
export { settleTies } from './expansions/ties.js';
export {
  BLOCK_COLUMNS,
  createGram,
  createGrams,
  type Gram,
  gramBytes,
  paddedCount,
  pairValue,
  type Point,
  selfValue,
} from './kernels/gram.js';
export {
  bindKernel,
  type BoundKernel,
  HIGHEST_DEGREE,
  isOfDistance,
  type Kernel,
  type ResolvedKernel,
} from './kernels/kernel.js';
export type { Predicting } from './load.js';
export {
  fillGaps,
  type Ingredient,
  type Mixture,
  mixtureScores,
  probabilitiesOfMargins,
  readMixture,
  savedMembers,
  saveMixture,
} from './models/blends.js';
export {
  loadOffsetPlanes,
  needsOffset,
  OFFSET_COLUMN,
  type Planes,
  planeScores,
  readOffsets,
  savePlanes,
  withColumns,
  withoutOffsets,
} from './models/offsets.js';
export { loadPlanes, logisticScores, meanOfFamily } from './models/linear.js';
export {
  type Ensemble,
  ensembleScores,
  isHigh,
  leafShape,
  readEnsemble,
  saveEnsemble,
  scoreOf,
  type Shape,
  splitShape,
  type Test,
  valueOf,
} from './models/trees.js';
export {
  type Calibration,
  cheapestClass,
  loadCalibration,
  predictIntervals,
  predictProbabilities,
} from './pipelines/calibration.js';
export { type Centre, type Familiar, learnFamiliar } from './answers/familiarity.js';
export {
  coupledProbabilities,
  ifSupported,
  leadsOf,
  ownPairScores,
  pairScore,
  pairScoresOf,
  rivalScoresOf,
  type Sigmoid,
} from './pipelines/coupling.js';
export { indefiniteKernel, libsvmKernels } from './pipelines/libsvm-kernels.js';
export { openPipeline, PIPELINE_FORMAT, PIPELINE_VERSION } from './pipelines/open-pipeline.js';
export {
  type PipelineInput,
  type PipelineParts,
  PipelinePredictor,
  type PredictOptions,
} from './pipelines/pipeline-predictor.js';
export { fromLog, type LogScale, predictionOf, toLog } from './pipelines/log-scale.js';
export { heightOf, type Ramp, type Reach, type Reaches, reachOf, sizeOfMiss } from './pipelines/reach.js';
export { labelOfCell, labelOfTags, splitList, type TagFormat, tagsOfLabel } from './tags/tag-cells.js';
export {
  openTags,
  type TagEvaluation,
  type TagParts,
  TagPredictor,
  TAGS_FORMAT,
  type TagScores,
} from './tags/tag-predictor.js';
