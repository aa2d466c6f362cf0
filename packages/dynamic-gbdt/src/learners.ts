import {
  defineRowLearner,
  type RowLearner,
  type RowsInput,
  type RowState,
  softmax,
  solvedProblem,
  StateModel,
} from '@pathwise/core';
import { leafScoreError, type SplitDiagnostic, splitDiagnostics } from './diagnostics.js';
import type { Ensemble, Forest } from './forest.js';
import { gbdtMethod } from './method.js';
import type { GbdtOptions } from './options.js';

export class GbdtModel extends StateModel<GbdtOptions, RowState<GbdtOptions, Ensemble, Forest>> {
  get treeCount(): number {
    return this.state.parameters.rounds.flat().length;
  }

  /** How firmly each split of each tree leads its rivals. */
  splitDiagnostics(): SplitDiagnostic[] {
    return splitDiagnostics(solvedProblem(this.state, 'rank its splits'));
  }

  /** The summed distance of the leaves from those fitted afresh under the same splits, over the summed size of those. */
  leafScoreError(): number {
    return leafScoreError(solvedProblem(this.state, 'fit its leaves again'));
  }
}

export class GbdtClassifierModel extends GbdtModel {
  /** One column for each class. */
  probabilities(rows: RowsInput): number[][] {
    return this.classScores(rows).map(softmax);
  }
}

/** Robust LogitBoost whose trees are updated in place. Unless `mode` is `'exact'`, updates are approximate. */
export const gbdtClassifier: RowLearner<GbdtOptions, GbdtClassifierModel> = defineRowLearner(
  gbdtMethod('gbdt-classifier', 'classification'),
  GbdtClassifierModel,
);

/** The same for squared error. */
export const gbdtRegressor: RowLearner<GbdtOptions, GbdtModel, number> = defineRowLearner(
  gbdtMethod('gbdt-regressor', 'regression'),
  GbdtModel,
);
