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
import type { ApproximatePath, ApproximatePathOptions } from './paths/approximate-path.js';
import type { EarlyStopping } from './paths/early-stopping.js';
import type { KernelPath } from './paths/path.js';
import type { KernelOptions } from './problem/options.js';

/** A description, and any members that the learner adds to its models and paths. */
export interface Definition<Options, Kind extends Task, ModelMembers, PathMembers> extends Description<Options> {
  readonly task: Kind;
  /** Getters stay getters, so they follow the model's updates. */
  extendModel?(model: KernelModel<Label, Options & KernelOptions>): ModelMembers;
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

export type FitOptions<Options> = Partial<Options> & KernelOptions & FitExtras & LoadOptions;

export type PathOptions<Options> = FitOptions<Options> &
  PathExtras<keyof Options & string> & {
    readonly earlyStopping?: EarlyStopping;
    /** Traces only the machine of these two classes, with the kernel and the weights that it has among all of them. */
    readonly pair?: readonly [Label, Label];
  };

export interface KernelLearner<Options, Kind extends Task, ModelMembers = unknown, PathMembers = unknown> extends Pick<
  Learner,
  'metric' | 'tunables'
> {
  readonly id: string;
  readonly traits: LearnerTraits;
  readonly options: OptionSpecs;
  fit<Target extends TargetOf<Kind>>(
    X: RowsInput,
    y: ArrayLike<Target | null> | (Kind extends 'novelty' ? Unlabelled : never),
    options?: FitOptions<Options>,
  ): ModelOf<Options, Kind, ModelMembers, Target>;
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
  load<Target extends TargetOf<Kind> = TargetOf<Kind>>(
    saved: unknown,
    options?: LoadOptions,
  ): ModelOf<Options, Kind, ModelMembers, Target>;
  loadPath<Target extends TargetOf<Kind> = TargetOf<Kind>>(
    saved: unknown,
    options?: LoadOptions,
  ): KernelPath<ModelOf<Options, Kind, ModelMembers, Target>> & PathMembers;
}
