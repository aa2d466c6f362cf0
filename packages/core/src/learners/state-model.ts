import type { Model, Update, UpdateResult } from '../contract/contract.js';
import { PathwiseError } from '../contract/errors.js';
import type { Label } from '../data/labels.js';
import { readRows, type Rows, type RowShape, type RowsInput } from '../data/rows.js';
import type { SavedFile } from '../saving/saved-file.js';
import { indexOfLargest } from '../contract/scores.js';

/** What every model knows. A state never changes, so clones share it and a failed update leaves nothing to undo. */
export interface ModelState<Options> {
  readonly options: Options;
  readonly classes: readonly Label[];
  readonly shape: RowShape;
  readonly ids: readonly number[];
}

/** The functions of a state from which `StateModel` makes a whole model. */
export interface ModelBehaviour<Options, State> {
  readonly id: string;
  /** That of its saved files, if not 1. */
  readonly version?: number;
  /** For each row, one score or one for each class. Sparse rows may be wider than the state's shape. */
  scores(state: State, rows: Rows): number[][];
  /** Replaces the usual rule: the largest class score, or without classes the score itself. */
  predict?(state: State, scores: number[]): Label;
  update(state: State, change: Update<Label | null, Options>): UpdateResult & { readonly state: State };
  compact(state: State): State;
  /** The fields of the saved file that follow its envelope. */
  save(state: State): object;
}

function perClass(scores: number[]): number[] {
  return scores.length === 1 ? [0 - scores[0], scores[0]] : scores;
}

/** A model around an immutable state. Subclasses add what is their own, and keep this constructor. */
export class StateModel<Options extends object, State extends ModelState<Options>> implements Model<Label, Options> {
  #isUpdating = false;

  constructor(
    protected readonly behaviour: ModelBehaviour<Options, State>,
    protected state: State,
  ) {}

  get learner(): string {
    return this.behaviour.id;
  }

  get options(): Readonly<Options> {
    return this.state.options;
  }

  get classes(): readonly Label[] {
    return Object.freeze(this.state.classes);
  }

  get ids(): readonly number[] {
    return this.state.ids.slice();
  }

  get featureCount(): number {
    return this.state.shape.width;
  }

  predict(rows: RowsInput): Label[] {
    const { behaviour, state } = this;
    return this.scoresOf(rows).map((scores) => {
      if (behaviour.predict) return behaviour.predict(state, scores);
      return state.classes.length === 0 ? scores[0] : state.classes[indexOfLargest(perClass(scores))];
    });
  }

  decisionFunction(rows: RowsInput): number[] {
    const { length } = this.state.classes;
    if (length > 2) {
      throw new PathwiseError('UNSUPPORTED', `A model of ${length} classes has no single score. Use classScores.`);
    }
    return this.scoresOf(rows).map((scores) => (scores.length === 1 ? scores[0] : scores[1] - scores[0]));
  }

  classScores(rows: RowsInput): number[][] {
    if (this.state.classes.length === 0) {
      throw new PathwiseError('UNSUPPORTED', `A model of ${this.learner} has no classes. Use decisionFunction.`);
    }
    return this.scoresOf(rows).map(perClass);
  }

  update(change: Update<Label | null, Options>): UpdateResult {
    if (this.#isUpdating)
      throw new PathwiseError('UNSUPPORTED', 'This model is already being updated. Wait until that update returns.');
    this.#isUpdating = true;
    try {
      const { state, ...result } = this.behaviour.update(this.state, change);
      this.state = state;
      return result;
    } finally {
      this.#isUpdating = false;
    }
  }

  clone(): this {
    return this.withState(this.state);
  }

  compact(): this {
    return this.withState(this.behaviour.compact(this.state));
  }

  toJSON(): SavedFile {
    const { version = 1 } = this.behaviour;
    return { format: 'pathwise-model', version, learner: this.learner, ...this.behaviour.save(this.state) };
  }

  protected scoresOf(rows: RowsInput): number[][] {
    const scores = this.behaviour.scores(this.state, readRows(rows, this.state.shape));
    const row = scores.findIndex((values) => !values.every(Number.isFinite));
    if (row < 0) return scores;
    throw new PathwiseError('PRECISION_LIMIT', `The score of row ${row} overflows float64. Scale the features down.`);
  }

  private withState(state: State): this {
    const Subclass = this.constructor as new (behaviour: ModelBehaviour<Options, State>, state: State) => this;
    return new Subclass(this.behaviour, state);
  }
}
