export { isPathwiseError, PathwiseError, slidingWindow } from '@pathwise/core';
export { groupLasso, type GroupLassoModel, type GroupLassoOptions } from './group-lasso.js';
