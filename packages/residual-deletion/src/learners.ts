import {
  binaryProbabilities,
  defineRowLearner,
  type LinearFunction,
  type RowLearner,
  type RowsInput,
  type RowState,
  solvedProblem,
  StateModel,
} from '@pathwise/core';
import { DeletionPlan } from './deletion-plan.js';
import type { LocalModel } from './local-model.js';
import { logisticMethod, ridgeMethod } from './method.js';
import type { DeletionOptions } from './options.js';

export class RidgeModel extends StateModel<DeletionOptions, RowState<DeletionOptions, LinearFunction, LocalModel>> {
  get coefficients(): number[] {
    return Array.from(this.state.parameters.coefficients);
  }

  get intercept(): number {
    return this.state.parameters.intercept;
  }

  prepareDeletion(): DeletionPlan {
    return new DeletionPlan(solvedProblem(this.state, 'prepare a deletion'));
  }
}

export class LogisticModel extends RidgeModel {
  /** One column for each class. */
  probabilities(rows: RowsInput): number[][] {
    return this.decisionFunction(rows).map(binaryProbabilities);
  }
}

/** Ridge regression. By default removal is exact. */
export const ridge: RowLearner<DeletionOptions, RidgeModel, number> = defineRowLearner(ridgeMethod, RidgeModel);

/** Logistic regression of two classes. By default removal is one Newton step, which is approximate. */
export const logistic: RowLearner<DeletionOptions, LogisticModel> = defineRowLearner(logisticMethod, LogisticModel);
