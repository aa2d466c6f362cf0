export { applyScaler, isPathwiseError, PathwiseError, type Scaler, type Scaling } from '@pathwise/core';
export { type Calibration, loadCalibration, predictIntervals, predictProbabilities } from '@pathwise/predict/internal';
export { calibrate, type CalibratedModel, loadCalibrated } from './calibration/calibrate.js';
export { crossValidate } from './searching/cross-validate.js';
export type { CrossValidateOptions } from './searching/options.js';
export type { SearchProgress } from './jobs/dispatch.js';
export type { Preparation } from './studies/preparation.js';
export type { CurvePiece } from './curves/curve.js';
export type { Folds } from './studies/folds.js';
export type { ColumnGroups, Job, JobData, JobResult, Runner, RunnerSession } from './jobs/job.js';
export { leaveOneOut, type LeaveOneOutOptions, type LeaveOneOutResult } from './searching/leave-one-out.js';
export type { Metric, MetricName } from './scoring/metrics.js';
export type {
  BandPoint,
  CandidateResult,
  CrossValidationResult,
  SearchSummary,
  Trial,
  ValidationCurve,
  ValidationSummary,
} from './searching/results.js';
export type { HeldOutOptions } from './studies/read-study.js';
export type { Checked, Taking } from './studies/typing.js';
