export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { Kernel } from '@pathwise/kernel-machine';
export { twinSvm } from './learner.js';
export type { TwinPlane, TwinSvmModel } from './model.js';
export type { TwinSvmOptions } from './options.js';
