import type { ColumnSpecs, Label, Task } from '../data/labels.js';
import type { OptionSpecs, TuningSpan } from '../options/options.js';
import type { RunControls } from './progress.js';
import type { RowInput, RowsInput } from '../data/rows.js';
import type { SavedFile } from '../saving/saved-file.js';

export type { ColumnSpecs, Task };

/** What a model is after an update: equal to a refit, a local optimum, close to a refit, or merely adjusted. */
export type Guarantee = 'exact' | 'local-optimum' | 'approximate' | 'heuristic';

/** What a learner can do with its default options. Tools and the conformance suite go by this alone. */
export interface LearnerTraits {
  /** The kind of target, which decides what labels are accepted. */
  readonly task: Task;
  /** Whether it takes more than two classes. */
  readonly multiclass: boolean;
  /** The options that `path` can move. The first is the default. */
  readonly paths: readonly string[];
  /** Whether rows may have `weights`. */
  readonly weights: boolean;
  /** Whether its models have `certificate`. */
  readonly certificate: boolean;
  /** What a model is after rows were added. */
  readonly addition: Guarantee;
  /** What a model is after rows were removed. */
  readonly removal: Guarantee;
  /** Set if classes are taken one against one, and `path` takes `pair: [a, b]` to trace just the machine of those two. */
  readonly pairwise?: boolean;
  /** Set if `null` is accepted as the label of an unlabelled row. */
  readonly unlabelled?: boolean;
  /** Set if a feature may be NaN, which stands for a gap. */
  readonly takesGaps?: boolean;
  /** The columns that `fit`, `path` and `add` take. */
  readonly columns?: ColumnSpecs;
  /** Set if the order of the rows is part of the problem, or steers a random or local search. */
  readonly orderMatters?: boolean;
  /** Set if the order of the rows is part of the model's meaning, as in a stream, so that they must be kept in it. */
  readonly isOrdered?: boolean;
  /** Set if several models may be optimal and differ on new rows, so that an update and a refit may find different ones. */
  readonly hasTies?: boolean;
  /** Set if models do not keep their rows, so that `remove` takes the rows themselves. */
  readonly removesByRows?: boolean;
}

/** Evidence that a model is optimal, which it is if `gap` and `infeasibility` are near 0. */
export interface Certificate {
  /** The learner's primal objective. */
  readonly objective: number;
  /** The weighted sum of the rows' losses, without the penalty. */
  readonly loss: number;
  /** |primal − dual| over the larger of the two in size. */
  readonly gap: number;
  /** The largest relative violation of a constraint. */
  readonly infeasibility: number;
  /** Set where it holds for the kernel as landmarks approximate it, since the true one would take hours to evaluate. */
  readonly scope?: 'landmarks';
}

/** Some rows, with what `fit` takes for each. */
export interface Batch<Target = Label | null> {
  /** As wide as the model's rows, unless they are sparse. */
  readonly X: RowsInput;
  /** Left out only for a learner that takes no labels. */
  readonly y?: ArrayLike<Target>;
  /** One for each row, at least 0. By default all are 1. */
  readonly weights?: ArrayLike<number>;
  /** For a learner whose traits declare columns: by name, a number for each row. */
  readonly columns?: FitExtras['columns'];
}

/** What comes with rows that are to be scored. Only a model whose scores depend on it, as on offsets, reads it. */
export type RowExtras = Pick<Batch, 'columns'>;

/** A change to a model. Its parts take effect together, or not at all. */
export interface Update<Target = Label | null, Options = object> extends RunControls {
  /** New rows, whose ids the result gives. */
  readonly add?: Batch<Target>;
  /** Ids from `model.ids`. Any other throws `INVALID_ID`. */
  readonly remove?: ArrayLike<number>;
  /** Options to change. The rest keep their values. */
  readonly set?: Partial<Options>;
}

/** What an update did. */
export interface UpdateResult {
  /** Of the rows added. */
  readonly ids: number[];
  /** The work that it took, in the learner's own steps, such as breakpoints. */
  readonly steps: number;
  /** Whether the model, or part of it, had to be solved afresh. */
  readonly refitted: boolean;
}

/** What `fit`, `load` and `path.at` give. Only `update` changes it. */
export interface Model<Target extends Label = Label, Options = object> {
  /** The `id` of the learner. */
  readonly learner: string;
  /** With every default filled in. */
  readonly options: Readonly<Options>;
  /** Sorted; empty unless the task has classes. */
  readonly classes: readonly Target[];
  /** The live rows. The first have ids 0 to n − 1, later ones count on, and no id is used twice. */
  readonly ids: readonly number[];
  /** The width of the rows that it takes. Sparse rows may be wider. */
  readonly featureCount: number;
  /**
   * For each row, a label of the type that it was trained on, or for regression a value.
   *
   * @throws `WRONG_WIDTH`, or `INVALID_DATA` for an entry that is not a finite number.
   * @example
   * const [label] = model.predict([[0.2, 0.4]]);
   */
  predict(rows: RowsInput, extras?: RowExtras): Target[];
  /** For models with one score. With two classes, a positive score means the second. */
  decisionFunction(rows: RowsInput, extras?: RowExtras): number[];
  /** One column for each class. `predict` is the largest, with ties going to the first. */
  classScores(rows: RowsInput, extras?: RowExtras): number[][];
  /** The objective and its duality gap, computed afresh from the rows. Present if `traits.certificate` is set. */
  certificate?(): Certificate;
  /** Where they have a closed form: for each of `ids`, its one score or its class scores by the model of all other rows. */
  leaveOneOutScores?(): number[][];
  /**
   * Adds and removes rows and changes options, in place. It either completes, or throws and leaves the model as it was.
   * The learner's traits say whether the result equals a refit.
   *
   * @throws `INVALID_ID` for a row that is not live, and otherwise as `fit` does.
   * @example
   * const { ids } = model.update({ add: { X: [[3, 3]], y: ['high'] }, remove: [0] });
   */
  update(change: Update<Target | null, Options>): UpdateResult;
  /** A copy that later updates of either leave alone. It costs almost nothing. */
  clone(): Model<Target, Options>;
  /** A copy with only what prediction needs. */
  compact(): Model<Target, Options>;
  /** What `JSON.stringify` writes, and the learner's `load` opens. It may hold the training rows: see `compact`. */
  toJSON(): SavedFile;
}

/** Why a path ends where it does. */
export type PathStatus =
  'complete' | 'infeasible' | 'unbounded' | 'precision-limit' | 'step-limit' | 'cancelled' | 'stopped-early';

/** One move from a named set to another, at a breakpoint. */
export interface PathEvent {
  /** The value of the option that moves. */
  readonly at: number;
  /** The id of the row that moved. On a path whose events concern features, the index of the group. */
  readonly row: number;
  /** The set that holds just below that value. */
  readonly from: string;
  /** The set that holds just above it. */
  readonly to: string;
  /** In a one-vs-one path, the two classes of the machine concerned. */
  readonly pair?: readonly [Label, Label];
}

/**
 * How a row's score columns become its prediction.
 * - `'value'`: the one column is the prediction.
 * - `'sign'`: the second class if the one column is positive.
 * - `'votes'`: a column for each pair of classes, (0, 1), (0, 2), …, (1, 2), …, which votes for its second if positive.
 * - `'largest'`: a column for each class.
 * - `'thresholds'`: column j is the score less threshold j; the class is the first j whose column is not positive.
 */
export type Decision = 'value' | 'sign' | 'votes' | 'largest' | 'thresholds';

/** On [from, to], the score of row r in the track's column c is scores[i] + (value − from) · slopes[i], i = r · columns + c. */
export interface ScoreSegment {
  /** The value at which it starts. */
  readonly from: number;
  /** The value at which it ends, which may be infinite. */
  readonly to: number;
  /** At `from`. */
  readonly scores: Float64Array;
  /** For each unit of the value. */
  readonly slopes: Float64Array;
}

/** Score columns that share their breakpoints, such as those of one machine. */
export interface ScoreTrack {
  /** The score columns that this track holds. */
  readonly columns: readonly number[];
  /** Consecutive segments that cover the path's range. Scores may jump between them. Computed as they are read. */
  segments(): Iterable<ScoreSegment>;
}

/** The scores of some rows at every value along a path. */
export interface PathScores {
  /** How a row's columns become its prediction. */
  readonly decision: Decision;
  /** In the order that `decision` refers to. */
  readonly classes: readonly Label[];
  /** If set, the models' own scores are these times a positive factor that changes along the path. */
  readonly isRescaled: boolean;
  /** Between them they hold every column. */
  readonly tracks: readonly ScoreTrack[];
}

/** From `at` on, a path's models give one row this label. */
export interface PredictionChange {
  /** The value of the option that moves. */
  readonly at: number;
  /** The row's position among those asked about. */
  readonly row: number;
  /** It holds until the row's next change. */
  readonly label: Label;
}

/** The exact model for every value of one option in a range. */
export interface Path<Fitted = Model> {
  /** The `id` of the learner. */
  readonly learner: string;
  /** The name of the option that moves. */
  readonly over: string;
  /** What was covered, which `status` explains. */
  readonly range: readonly [number, number];
  /** `'complete'` if all that was asked for is covered, or else why it is not. */
  readonly status: PathStatus;
  /** The increasing values at which something changes set. */
  readonly breakpoints: readonly number[];
  /** What changes set at the breakpoints, in order of value. */
  readonly events: readonly PathEvent[];
  /**
   * The exact model at a value of `over`, independent of the path.
   *
   * @throws `OUT_OF_RANGE` outside `range`.
   */
  at(value: number): Fitted;
  /** Present where scores are piecewise linear in the value. */
  scores?(rows: RowsInput, extras?: RowExtras): PathScores;
  /**
   * For a classifier whose scores are curved in the value: each row's label at the start of `range`, and every change of
   * it, in order of value. It gives `crossValidate` exact curves where `scores` cannot.
   */
  predictionChanges?(rows: RowsInput, controls?: RunControls): PredictionChange[];
  /** What `JSON.stringify` writes, and the learner's `loadPath` opens. It holds the training rows. */
  toJSON(): SavedFile;
}

/** A user's kernel. It must not change the rows. */
export type KernelFunction = {
  // A method, so that a function declared for dense rows alone is accepted.
  evaluate(a: RowInput, b: RowInput): number;
}['evaluate'];

/** What a file cannot hold, and so must be given again. */
export interface LoadOptions {
  /** The functions of custom kernels, by name. */
  readonly kernels?: Readonly<Record<string, KernelFunction>>;
}

/** What `fit` takes beside the learner's own options. */
export interface FitExtras extends RunControls {
  /** One for each row. */
  readonly weights?: ArrayLike<number>;
  /** For a learner whose traits declare columns: by name, a number for each row. */
  readonly columns?: Readonly<Record<string, ArrayLike<number>>>;
}

/** What `path` takes beside the learner's own options. */
export interface PathExtras<Over extends string = string> extends FitExtras {
  /** The option that moves. By default the first of `traits.paths`. */
  readonly over?: Over;
  /** Its least and greatest value. By default [1e-3, 1e3] for C and [0, 1] for τ; `[0, Infinity]` is all of C. */
  readonly range?: readonly [number, number];
}

/** An option that a search may choose. It never states the user's question, as τ or a cost does. */
export interface Tunable {
  /** The option's name. A dot reaches inside one, as in `'kernel.gamma'`. */
  readonly name: string;
  /** Left out if the path over this option chooses a range that suits the rows. */
  readonly span?: TuningSpan;
  /** The values at which these rows can have a model, ends included. */
  readonly feasible?: readonly [number, number];
}

/** The loss that a learner's options ask for, in the form of a metric of `crossValidate`. */
export type SuitedMetric =
  { readonly type: 'pinball' } | { readonly type: 'cost'; readonly costs: readonly (readonly number[])[] };

/** One fit of a series. */
export interface SeriesFit {
  /** The increasing positions of the rows that are left out of the fit, and scored. */
  readonly heldOut: ArrayLike<number>;
  /** Options that replace those of the series. */
  readonly set?: object;
  /** Stops at about the tolerance of LIBSVM, with no certificate. Good enough to compare candidates. */
  readonly isRough?: boolean;
}

/** The score of held-out row r in column c is scores[r · columns + c]. */
export interface HeldOutScores extends Pick<PathScores, 'decision' | 'classes'> {
  /** Row after row, in the order of `heldOut`. */
  readonly scores: Float64Array;
  /** The most free variables in any one machine. It tells a search what an exact path would cost. */
  readonly elbow?: number;
}

/**
 * Fits on subsets of one table of rows. They share kernel values while the kernel stays the same, and each starts from
 * the latest one with the same rows held out. The same calls in the same order give the same results.
 */
export interface FitSeries {
  /** Fits the other rows, and scores those held out. */
  score(fit: SeriesFit): HeldOutScores;
  /** Frees its memory. */
  close(): void;
}

/** The machines whose position leaves the remainder `index` when it is divided by `count`. */
export interface Share {
  /** From 0 to `count` − 1. */
  readonly index: number;
  /** The number of shares into which the work is divided. */
  readonly count: number;
}

/** Lets several threads each solve some of the machines of one call. */
export interface Sharing {
  /** Takes what that method takes, and gives plain data. `count` is at most the number of pairs of classes. */
  solve(method: 'fit' | 'path', X: RowsInput, y: ArrayLike<Label | null>, options: object, share: Share): unknown;
  /** From the data of every share, in order: what the whole call would have saved. */
  join(shares: readonly unknown[]): SavedFile;
}

/** What tools know of any learner. A learner's own type is more precise about its labels, options and models. */
export interface Learner {
  /** Stable: saved files and queued jobs name it. */
  readonly id: string;
  /** What it can do with its default options. */
  readonly traits: LearnerTraits;
  /** Where options change the traits, as a mode may weaken a guarantee. The options may not have been checked yet. */
  traitsFor?(options: object): LearnerTraits;
  /** Where one name serves several tasks: the learner for these labels, which tools then use in its place. */
  learnerFor?(y: unknown): Learner;
  /** Its options that are plain data. */
  readonly options: OptionSpecs;
  /**
   * Learns a model from the rows `X`, which are copied and never scaled, and their labels `y`.
   *
   * @throws `INVALID_DATA` or `TOO_FEW_CLASSES` for the rows, and `INVALID_OPTION` or `UNKNOWN_OPTION` for the options.
   */
  fit(X: RowsInput, y: ArrayLike<Label | null>, options?: object): Model;
  /**
   * Opens a saved model, from its JSON text or the parsed object.
   *
   * @throws `INVALID_FILE`, `WRONG_LEARNER` or `NEWER_VERSION`.
   */
  load(saved: unknown, options?: LoadOptions): Model;
  /** Every model along the option `over`. Present if `traits.paths` lists any. */
  path?(X: RowsInput, y: ArrayLike<Label | null>, options?: object): Path;
  /** Opens a saved path, as `load` does a model. */
  loadPath?(saved: unknown, options?: LoadOptions): Path;
  /** What is worth tuning on these rows, among the options that are not given. */
  tunables?(X: RowsInput, y: ArrayLike<Label | null>, options?: object): readonly Tunable[];
  /** Where its options, given in full, state a loss of their own: the metric to tune by. */
  metric?(options: object): SuitedMetric | undefined;
  /** Takes what `fit` takes. Present where many fits on the same rows can share work. */
  series?(X: RowsInput, y: ArrayLike<Label | null>, options?: object): FitSeries;
  /** Present where classes are taken one against one. It is not enumerable, since a copy may have another `fit`. */
  readonly sharing?: Sharing;
}
