export { isPathwiseError, PathwiseError } from '@pathwise/core';
export type { Changes, Pipeline, TagPipeline } from '@pathwise/io';
export { type BlendLearner, createBlend } from './blend/learner.js';
export type { BlendModel } from './blend/method.js';
export type { BlendOptions, Member } from './blend/options.js';
export type { Standing } from './comparing/compare.js';
export { blend, entrants } from './entrants.js';
export { load, loadTags, train, type TrainedPipeline, type TrainOptions } from './train.js';
