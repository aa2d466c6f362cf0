import {
  type FitExtras,
  isPathwiseError,
  type Label,
  type Labelled,
  option,
  PathwiseError,
  type RowsInput,
  type RunControls,
  type SavedFile,
  type UpdateResult,
} from '@pathwise/core';
import {
  checkKeys,
  checkSaved,
  defineRowLearner,
  denseRows,
  readOptions,
  readRows,
  type Rows,
  type RowState,
  StateModel,
} from '@pathwise/core/authoring';
import { type ElmMemory, elmMethod, type MethodOptions, type Network, networkOutputs } from './method.js';
import { type ElmOptions, elmOptions } from './options.js';

const ID = 'elm-multi-regressor';

/** The argument of `MultiOutputElm.update`. */
export interface MultiOutputUpdate extends RunControls {
  /** New rows, each with a row of targets in `y`. */
  readonly add?: { readonly X: RowsInput; readonly y: RowsInput; readonly weights?: ArrayLike<number> };
  /** The ids of rows to forget. */
  readonly remove?: ArrayLike<number>;
  /** Options to change. Any but a rise in `nodes` causes a refit. */
  readonly set?: Partial<ElmOptions>;
}

/** Its rows are the features followed by the targets, so that one factor serves every output. */
class JoinedModel extends StateModel<MethodOptions, RowState<MethodOptions, Network, ElmMemory>> {
  get network(): Network {
    return this.state.parameters;
  }
}

const method = elmMethod(ID, 'regression');
const joinedLearner = defineRowLearner(
  {
    ...method,
    options: { ...elmOptions, outputs: option.integer({ help: 'The number of targets', default: 1, atLeast: 1 }) },
    loadParameters(saved, header) {
      checkSaved(Number(header.options.outputs) < header.shape.width, 'it has no features');
      return method.loadParameters(saved, header);
    },
  },
  JoinedModel,
);

function readTargets(y: RowsInput, width?: number): Rows {
  try {
    return readRows(y, width === undefined ? undefined : { width, isSparse: false });
  } catch (cause) {
    if (!isPathwiseError(cause)) throw cause;
    throw new PathwiseError('INVALID_DATA', `y must hold a row of targets for each row of X. In y: ${cause.message}`, {
      cause,
    });
  }
}

function join(features: Rows, targets: Rows): { X: number[][]; y: number[] } {
  if (features.rows.length !== targets.rows.length) {
    throw new PathwiseError(
      'INVALID_DATA',
      `X has ${features.rows.length} rows, but y has ${targets.rows.length}. They must have the same length.`,
    );
  }
  const tails = denseRows(targets, targets.width);
  const X = denseRows(features, features.width).map((row, at) => [...row, ...tails[at]]);
  return { X, y: X.map(() => 0) };
}

/** Like a model of `elmRegressor`, with a row of targets for each row. */
export class MultiOutputElm {
  constructor(private readonly joined: Labelled<JoinedModel, Label, MethodOptions>) {}

  /** With every default filled in. */
  get options(): ElmOptions {
    const { outputs: _outputs, ...options } = this.joined.options;
    return options;
  }

  /** Of the rows that the model holds. */
  get ids(): readonly number[] {
    return this.joined.ids;
  }

  /** The number of targets. */
  get outputCount(): number {
    return this.joined.network.readout.length;
  }

  /** The width of a row. */
  get featureCount(): number {
    return this.joined.featureCount - this.outputCount;
  }

  /** A row of targets for each row. */
  predict(rows: RowsInput): number[][] {
    return networkOutputs(this.joined.network, denseRows(this.read(rows), this.featureCount));
  }

  /** Adds and removes rows, or changes options, in place. If it throws, nothing has changed. */
  update(change: MultiOutputUpdate): UpdateResult {
    checkKeys('update', change, ['add', 'remove', 'set', 'onProgress', 'signal']);
    checkKeys(ID, change.set ?? {}, Object.keys(elmOptions));
    const { add, ...rest } = change;
    if (add === undefined) return this.joined.update(rest);
    checkKeys('add', add, ['X', 'y', 'weights']);
    return this.joined.update({
      ...rest,
      add: { ...add, ...join(this.read(add.X), readTargets(add.y, this.outputCount)) },
    });
  }

  /** A copy that is updated on its own. */
  clone(): MultiOutputElm {
    return new MultiOutputElm(this.joined.clone());
  }

  /** A copy without the rows, which only predicts. */
  compact(): MultiOutputElm {
    return new MultiOutputElm(this.joined.compact());
  }

  /** What `elmMultiRegressor.load` reads. */
  toJSON(): SavedFile {
    return this.joined.toJSON();
  }

  private read(rows: RowsInput): Rows {
    return readRows(rows, { width: this.featureCount, isSparse: false });
  }
}

/** Regression on several targets at once. It is not a `Learner`, whose labels are single values. */
export const elmMultiRegressor = {
  /** `y` has a row of targets for each row of `X`. */
  fit(X: RowsInput, y: RowsInput, options: Partial<ElmOptions> & FitExtras = {}): MultiOutputElm {
    readOptions(ID, elmOptions, options, ['weights', 'onProgress', 'signal']);
    const [features, targets] = [readRows(X), readTargets(y)];
    const joined = join(features, targets);
    return new MultiOutputElm(joinedLearner.fit(joined.X, joined.y, { ...options, outputs: targets.width }));
  },
  /** Opens a saved model, or its JSON text. */
  load: (saved: unknown): MultiOutputElm => new MultiOutputElm(joinedLearner.load(saved)),
};
