export { type ErrorCode, isPathwiseError, PathwiseError } from '@pathwise/core';
export { setCacheLimit } from './cache-limit.js';
export { load, type Predictor } from './load.js';
