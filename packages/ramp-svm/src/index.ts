export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { Kernel } from '@pathwise/kernel-machine';
export { rampSvm } from './learner.js';
export type { RampSvmModel } from './model.js';
export type { RampSvmOptions } from './options.js';
