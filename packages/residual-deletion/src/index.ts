export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export type { DeletionPlan } from './deletion-plan.js';
export { logistic, type LogisticModel, ridge, type RidgeModel } from './learners.js';
export { type InjectionResult, type InjectionSettings, injectionTest, remainingDistance } from './measures.js';
export type { Deletion, DeletionOptions } from './options.js';
export { deletionData, type DeletionDataOptions } from './synthetic-data.js';
