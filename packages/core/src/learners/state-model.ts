import type { Model, RowExtras } from '../contract/contract.js';
import { PathwiseError } from '../contract/errors.js';
import type { Label } from '../data/labels.js';
import { readRows, type Rows, type RowsInput } from '../data/rows.js';
import { indexOfLargest } from '../contract/scores.js';
import { type BaseBehaviour, BaseModel, type ModelState } from './base-model.js';

/** The functions of a state from which `StateModel` makes a whole model. */
export interface ModelBehaviour<Options, State> extends BaseBehaviour<Options, State> {
  /** Whether a feature may be NaN. */
  readonly takesGaps?: boolean;
  /** For each row, one score or one for each class. Sparse rows may be wider than the state's shape. */
  scores(state: State, rows: Rows, extras?: RowExtras): number[][];
  /** Replaces the usual rule: the largest class score, or without classes the score itself. */
  predict?(state: State, scores: number[]): Label;
}

function perClass(scores: number[]): number[] {
  return scores.length === 1 ? [0 - scores[0], scores[0]] : scores;
}

/** A model around an immutable state. Subclasses add what is their own, and keep this constructor. */
export class StateModel<Options extends object, State extends ModelState<Options>>
  extends BaseModel<Options, State, ModelBehaviour<Options, State>>
  implements Model<Label, Options>
{
  /**
   * For each row, a label of the type that it was trained on, or for regression a value.
   *
   * @throws `WRONG_WIDTH`, or `INVALID_DATA` for an entry that is not a finite number.
   * @example
   * const [label] = model.predict([[0.2, 0.4]]);
   */
  predict(rows: RowsInput, extras?: RowExtras): Label[] {
    const { behaviour, state } = this;
    return this.scoresOf(rows, extras).map((scores) => {
      if (behaviour.predict) return behaviour.predict(state, scores);
      return state.classes.length === 0 ? scores[0] : state.classes[indexOfLargest(perClass(scores))];
    });
  }

  decisionFunction(rows: RowsInput, extras?: RowExtras): number[] {
    const { length } = this.state.classes;
    if (length > 2) {
      throw new PathwiseError('UNSUPPORTED', `A model of ${length} classes has no single score. Use classScores.`);
    }
    return this.scoresOf(rows, extras).map((scores) => (scores.length === 1 ? scores[0] : scores[1] - scores[0]));
  }

  classScores(rows: RowsInput, extras?: RowExtras): number[][] {
    if (this.state.classes.length === 0) {
      throw new PathwiseError('UNSUPPORTED', `A model of ${this.learner} has no classes. Use decisionFunction.`);
    }
    return this.scoresOf(rows, extras).map(perClass);
  }

  protected scoresOf(rows: RowsInput, extras?: RowExtras): number[][] {
    const scores = this.behaviour.scores(
      this.state,
      readRows(rows, this.state.shape, this.behaviour.takesGaps),
      extras,
    );
    const row = scores.findIndex((values) => !values.every(Number.isFinite));
    if (row < 0) return scores;
    throw new PathwiseError('PRECISION_LIMIT', `The score of row ${row} overflows float64. Scale the features down.`);
  }
}
