export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { Kernel } from '@pathwise/kernel-machine';
export { onlineS3vm, type OnlineS3vmModel } from './online/learner.js';
export type { OnlineS3vmOptions } from './online/options.js';
export { s3vm } from './path/learner.js';
export type { S3vmModel } from './path/model.js';
export type { S3vmOptions } from './path/options.js';
