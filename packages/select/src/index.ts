export { applyScaler, isPathwiseError, PathwiseError, type Scaler, type Scaling } from '@pathwise/core';
export { calibrate, type CalibratedModel, loadCalibrated } from './calibration/calibrate.js';
export { crossValidate, type CrossValidateOptions } from './searching/cross-validate.js';
export type { CurvePiece } from './curves/curve.js';
export type { Folds } from './studies/folds.js';
export type { Job, JobData, JobResult, Runner, RunnerSession } from './jobs/job.js';
export { leaveOneOut, type LeaveOneOutOptions, type LeaveOneOutResult } from './searching/leave-one-out.js';
export type { Metric, MetricName } from './scoring/metrics.js';
export type {
  CandidateResult,
  CrossValidationResult,
  ValidationCurve,
  ValidationSummary,
} from './searching/results.js';
export type { HeldOutOptions } from './studies/study.js';
