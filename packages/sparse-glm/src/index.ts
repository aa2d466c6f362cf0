export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { ExtraPenalty, SparseGlmOptions } from './description.js';
export type { Family } from './families.js';
export { fourierFeatures, type FourierOptions, polynomialBasis } from './features.js';
export type { RetuneOptions, Retuning, SparseGlmModel, Strength } from './model.js';
export { sparseGlm } from './sparse-glm.js';
