export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { gdcv, type GdcvModel } from './learner.js';
export type { GdcvOptions } from './options.js';
