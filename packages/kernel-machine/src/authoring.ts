export { defineLearner } from './define-learner.js';
