export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { elmClassifier, elmRegressor } from './learners.js';
export type { ElmModel } from './model.js';
export { elmMultiRegressor, type MultiOutputElm, type MultiOutputUpdate } from './multi-output.js';
export type { ElmOptions } from './options.js';
