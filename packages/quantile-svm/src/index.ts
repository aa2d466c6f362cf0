export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { Kernel, KernelModel, KernelPath } from '@pathwise/kernel-machine';
export type { QuantilePathMembers, RocStep } from './cost-path.js';
export { quantileRegression, type QuantileRegressionOptions } from './quantile-regression.js';
export { quantileSvm, type QuantileSvmOptions } from './quantile-svm.js';
export type { QuantileRegressionPathMembers } from './rearrangement.js';
