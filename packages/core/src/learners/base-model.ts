import type { Update, UpdateResult } from '../contract/contract.js';
import { PathwiseError } from '../contract/errors.js';
import type { Label } from '../data/labels.js';
import type { RowShape } from '../data/rows.js';
import { markIfPacked } from '../saving/packed-numbers.js';
import type { SavedFile } from '../saving/saved-file.js';

/** What every model knows. A state never changes, so clones share it and a failed update leaves nothing to undo. */
export interface ModelState<Options> {
  /** With every default filled in. */
  readonly options: Options;
  /** Sorted; empty unless the task has classes. */
  readonly classes: readonly Label[];
  /** That of the training rows, to which new rows must conform. */
  readonly shape: RowShape;
  /** The live rows. The first have ids 0 to n − 1, later ones count on, and no id is used twice. */
  readonly ids: readonly number[];
}

/** How a state is updated, made compact and saved. */
export interface BaseBehaviour<Options, State> {
  /** The `id` of the learner. */
  readonly id: string;
  /** That of its saved files, if not 1. */
  readonly version?: number;
  /** Returns the next state, and leaves this one as it is. */
  update(state: State, change: Update<Label | null, Options>): UpdateResult & { readonly state: State };
  /** The state less whatever only updates need. */
  compact(state: State): State;
  /** The fields of the saved file that follow its envelope, or replace part of it. */
  save(state: State): object;
}

/** A symbol, so that no member that a learner adds can take its place. */
const HELD = Symbol('held');

/** All of a model but its predictions: ids, atomic updates, copies and saving. Subclasses keep this constructor. */
export class BaseModel<
  Options extends object,
  State extends ModelState<Options>,
  Behaviour extends BaseBehaviour<Options, State>,
> {
  declare private readonly [HELD]: { readonly behaviour: Behaviour; state: State; isUpdating: boolean };

  constructor(behaviour: Behaviour, state: State) {
    this[HELD] = { behaviour, state, isUpdating: false };
  }

  /** The `id` of the learner. */
  get learner(): string {
    return this[HELD].behaviour.id;
  }

  /** With every default filled in. */
  get options(): Readonly<Options> {
    return this[HELD].state.options;
  }

  /** Sorted; empty unless the task has classes. */
  get classes(): readonly Label[] {
    return this[HELD].state.classes.slice();
  }

  /** The live rows. The first have ids 0 to n − 1, later ones count on, and no id is used twice. */
  get ids(): readonly number[] {
    return this[HELD].state.ids.slice();
  }

  /** The width of the rows that it takes. Sparse rows may be wider. */
  get featureCount(): number {
    return this[HELD].state.shape.width;
  }

  /**
   * Adds and removes rows and changes options, in place. It either completes, or throws and leaves the model as it was.
   */
  update(change: Update<Label | null, Options>): UpdateResult {
    const held = this[HELD];
    if (held.isUpdating)
      throw new PathwiseError('UNSUPPORTED', 'This model is already being updated. Wait until that update returns.');
    held.isUpdating = true;
    try {
      const { state, ...result } = held.behaviour.update(held.state, change);
      held.state = state;
      return result;
    } finally {
      held.isUpdating = false;
    }
  }

  /** A copy that later updates of either leave alone. It costs almost nothing. */
  clone(): this {
    return withState(this, this[HELD].behaviour, this[HELD].state);
  }

  /** A copy with only what prediction needs. */
  compact(): this {
    const { behaviour, state } = this[HELD];
    return withState(this, behaviour, behaviour.compact(state));
  }

  /** What `JSON.stringify` writes, and the learner's `load` opens. It may hold the training rows: see `compact`. */
  toJSON(): SavedFile {
    const { behaviour, state } = this[HELD];
    return markIfPacked({
      format: 'pathwise-model',
      version: behaviour.version ?? 1,
      learner: this.learner,
      ...behaviour.save(state),
    });
  }

  protected get behaviour(): Behaviour {
    return this[HELD].behaviour;
  }

  protected get state(): State {
    return this[HELD].state;
  }

  protected set state(state: State) {
    this[HELD].state = state;
  }
}

function withState<Fitted extends object>(model: Fitted, behaviour: unknown, state: unknown): Fitted {
  return Reflect.construct(model.constructor, [behaviour, state]);
}
