export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { dfopClassifier, type DfopLearner, type DfopModel, dfopRegressor } from './learners.js';
export { holdoutScore, type Prequential, prequential, robustness } from './measures.js';
export { type DfopOptions, forgettingForPeriod } from './options.js';
export { recoverSparse, type RecoverySettings } from './recover.js';
export { hyperplaneStream, seaStream, stateSpaceStream } from './streams.js';
export type { DfopUpdate, RowsToRemove } from './read-update.js';
