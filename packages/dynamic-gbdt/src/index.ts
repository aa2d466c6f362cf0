export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { agreement, type SplitDiagnostic } from './diagnostics.js';
export { gbdtClassifier, type GbdtClassifierModel, type GbdtModel, gbdtRegressor } from './learners.js';
export type { GbdtOptions } from './options.js';
