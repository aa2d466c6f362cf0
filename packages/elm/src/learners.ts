import type { RowLearner } from '@pathwise/core';
import { defineRowLearner } from '@pathwise/core/authoring';
import { elmMethod } from './method.js';
import { ElmModel } from './model.js';
import type { ElmOptions } from './options.js';

/**
 * An extreme learning machine with an output for each class (Jin 2017). Updates equal a refit with the same nodes.
 *
 * @example
 * const model = elmClassifier.fit(X, y, { nodes: 200 });
 * model.update({ remove: [0] });
 */
export const elmClassifier: RowLearner<ElmOptions, ElmModel> = defineRowLearner(
  elmMethod('elm-classifier', 'classification'),
  ElmModel,
);

/** An extreme learning machine for a real target (Jin 2017). Updates equal a refit with the same nodes. */
export const elmRegressor: RowLearner<ElmOptions, ElmModel, number> = defineRowLearner(
  elmMethod('elm-regressor', 'regression'),
  ElmModel,
);
