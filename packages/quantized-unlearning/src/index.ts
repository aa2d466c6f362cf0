export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { type Classifier, integerClassifier } from './integer-inference.js';
export { type QuantizedModel, quantizedNetwork } from './learner.js';
export { averageGap, type UnlearningScores, unlearningScores } from './measures.js';
export type { QuantizedOptions } from './options.js';
export { projectGradient, type ProjectionOptions } from './projection.js';
export type { IntegerLayer, IntegerNetwork } from './saving.js';
