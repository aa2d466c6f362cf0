import type {
  FitExtras,
  FitSeries,
  Label,
  Learner,
  LearnerTraits,
  LoadOptions,
  OptionSpecs,
  PathExtras,
  RowsInput,
  Task,
} from '@pathwise/core';
import type { TrainingSet } from '@pathwise/core/authoring';
import type { Description } from './description.js';
import type { KernelModel } from './models/model.js';
import type { ApproximatePath, ApproximatePathOptions } from './paths/approximate/approximate-path.js';
import type { EarlyStopping } from './paths/tracing/early-stopping.js';
import type { KernelPath } from './paths/path.js';
import type { KernelOptions } from './problem/options.js';

/** A description, and any members that the learner adds to its models and paths. */
export interface Definition<Options, Kind extends Task, ModelMembers, PathMembers> extends Description<Options> {
  /** The kind of target, which decides what labels are accepted and what `predict` gives. */
  readonly task: Kind;
  /** Getters stay getters, so they follow the model's updates. */
  extendModel?(model: KernelModel<Label, Options & KernelOptions>): ModelMembers;
  /** Members to add to each path, whether traced or loaded. */
  extendPath?(
    path: KernelPath<KernelModel<Label, Options & KernelOptions> & ModelMembers>,
    training: TrainingSet,
  ): PathMembers;
}

type TargetOf<Kind extends Task> = Kind extends 'regression' | 'novelty' ? number : Label;

type PredictedFrom<Kind extends Task, Target extends Label> = Kind extends 'regression' | 'novelty' ? number : Target;

type Unlabelled = ArrayLike<unknown> | null | undefined;

type ModelOf<Options, Kind extends Task, Members, Target extends Label> = KernelModel<
  PredictedFrom<Kind, Target>,
  Options & KernelOptions & { readonly cacheSize: number }
> &
  Members;

/** What a kernel learner's `fit` takes: its own options, the kernel's, and weights and controls. */
export type FitOptions<Options> = Partial<Options> & KernelOptions & FitExtras & LoadOptions;

/** What a kernel learner's `path` takes: all that `fit` does, and what is to move. */
export type PathOptions<Options> = FitOptions<Options> &
  PathExtras<keyof Options & string> & {
    /** Validation rows by which a path of one machine may end early, with the status `'stopped-early'`. */
    readonly earlyStopping?: EarlyStopping;
    /** Traces only the machine of these two classes, with the kernel and the weights that it has among all of them. */
    readonly pair?: readonly [Label, Label];
  };

/** What `defineLearner` gives: exact fits, paths and updates, with any kernel. */
export interface KernelLearner<Options, Kind extends Task, ModelMembers = unknown, PathMembers = unknown> extends Pick<
  Learner,
  'metric' | 'tunables'
> {
  /** Stable: saved files and queued jobs name it. */
  readonly id: string;
  /** What it can do, for tools that work on any learner. */
  readonly traits: LearnerTraits;
  /** The checks, help and default of each option. */
  readonly options: OptionSpecs;
  /**
   * The certified optimum for the rows `X`, which are copied and never scaled, and their labels `y`.
   *
   * @throws `INVALID_DATA` or `TOO_FEW_CLASSES` for the rows; `INVALID_OPTION`, `UNKNOWN_OPTION` or `INVALID_KERNEL`
   * for the options; `NO_SOLUTION`; and `PRECISION_LIMIT` if the duality gap stays above 1e-6, as on unscaled features.
   * @example
   * const model = svm.fit(X, y, { C: 10, kernel: { type: 'rbf', gamma: 0.5 } });
   */
  fit<Target extends TargetOf<Kind>>(
    X: RowsInput,
    y: ArrayLike<Target | null> | (Kind extends 'novelty' ? Unlabelled : never),
    options?: FitOptions<Options>,
  ): ModelOf<Options, Kind, ModelMembers, Target>;
  /**
   * The exact model for every value of the option `over` in `range`. It throws as `fit` does, but a path that cannot
   * reach its end says so in `status`.
   *
   * @example
   * const path = svm.path(X, y, { over: 'C', range: [0.01, 100] });
   * const model = path.at(3);
   */
  path<Target extends TargetOf<Kind>>(
    X: RowsInput,
    y: ArrayLike<Target | null> | (Kind extends 'novelty' ? Unlabelled : never),
    options?: PathOptions<Options>,
  ): KernelPath<ModelOf<Options, Kind, ModelMembers, Target>> & PathMembers;
  /** For data too large for an exact path, and for paths over the kernel's gamma. */
  approximatePath<Target extends TargetOf<Kind>>(
    X: RowsInput,
    y: ArrayLike<Target | null> | (Kind extends 'novelty' ? Unlabelled : never),
    options?: FitOptions<Options> & ApproximatePathOptions,
  ): ApproximatePath<ModelOf<Options, Kind, ModelMembers, Target>>;
  /** Many fits on subsets of these rows, which share their kernel values. */
  series(X: RowsInput, y: ArrayLike<Label | null>, options?: FitOptions<Options>): FitSeries;
  /**
   * Opens a saved model, from its JSON text or the parsed object. A custom kernel must be given again in `kernels`.
   *
   * @throws `INVALID_FILE`, `WRONG_LEARNER` or `NEWER_VERSION`.
   * @example
   * const copy = svm.load(JSON.stringify(model));
   */
  load<Target extends TargetOf<Kind> = TargetOf<Kind>>(
    saved: unknown,
    options?: LoadOptions,
  ): ModelOf<Options, Kind, ModelMembers, Target>;
  /** Opens a saved path, as `load` does a model. */
  loadPath<Target extends TargetOf<Kind> = TargetOf<Kind>>(
    saved: unknown,
    options?: LoadOptions,
  ): KernelPath<ModelOf<Options, Kind, ModelMembers, Target>> & PathMembers;
}
