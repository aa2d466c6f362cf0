export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { Kernel, KernelModel, KernelPath } from '@pathwise/kernel-machine';
export { oneClassSvm, type OneClassSvmOptions } from './one-class-svm.js';
export { svdd, type SvddOptions } from './svdd.js';
