// Types that follow a learner through a call. None of this exists at run time.
import type { Label, Learner, Model } from '@pathwise/core';

/** A learner, from whose `fit` the type of its options is inferred. */
export type Taking<Options> = {
  /** The learner's own. */
  fit(X: never, y: never, options?: Options): unknown;
};

/** A learner that has paths, from whose `path` the type of its options is inferred. */
export type Tracing<Options> = { path(X: never, y: never, options?: Options): unknown };

/** The labels that a learner's `fit` takes, from which their type is inferred. */
export type LabelsFor<Used extends Learner, Target> = (ArrayLike<Target | null> | null | undefined) &
  NoInfer<Parameters<Used['fit']>[1]>;

/** What a learner predicts from such labels. A regression on 1 and 2 may say 1.5. */
export type Predicted<Used extends Learner, Target extends Label> = Learner extends Used
  ? Target
  : [ReturnType<Used['fit']>['classes'][number]] extends [number]
    ? number
    : Target;

/** What an update may set. It is wider than `options`, where a kernel has all its parameters. */
type Settable<Fitted extends Model> = NonNullable<Parameters<Fitted['update']>[0]['set']>;

type Relabelled<Fitted extends Model, Target extends Label> = Omit<
  Fitted,
  Exclude<keyof Model, 'options' | 'certificate'>
> &
  Omit<Model<Target, Settable<Fitted>>, 'options' | 'clone' | 'compact'> & {
    /** A copy that later updates of either leave alone. It costs almost nothing. */
    clone(): Relabelled<Fitted, Target>;
    /** A copy with only what prediction needs. */
    compact(): Relabelled<Fitted, Target>;
  };

/** The learner's own model, with the type of the caller's labels. */
export type ModelOf<Used extends Learner, Target extends Label> = Relabelled<ReturnType<Used['fit']>, Target>;

/** The learner's own path, whose models have the type of the caller's labels. */
export type PathOf<Used extends Learner, Target extends Label> = Omit<ReturnType<NonNullable<Used['path']>>, 'at'> & {
  /** The exact model, independent of the path. Throws outside `range`. */
  at(value: number): ModelOf<Used, Target>;
};

/** `true` is among the answers if a value holds text that the compiler no longer knows, as in a plain variable. */
type IsVague<Value> = string extends Value
  ? true
  : Value extends readonly (infer Item)[]
    ? IsVague<Item>
    : Value extends (...given: never[]) => unknown
      ? false
      : Value extends object
        ? { [Key in keyof Value]-?: IsVague<Value[Key]> }[keyof Value]
        : false;

type Fitting<Given, Options, Own> = string extends keyof Given
  ? unknown
  : {
      [Key in keyof Given]: Key extends 'candidates' & keyof Own
        ? Given[Key] extends readonly (infer Candidate)[]
          ? readonly Fitting<Candidate, Options, unknown>[]
          : unknown
        : Key extends keyof Own
          ? unknown
          : Key extends keyof Options
            ? true extends IsVague<Given[Key]>
              ? unknown
              : Options[Key]
            : undefined;
    };

/**
 * The options `Given` to a function that has its `Own` and passes the others to a learner. Each must be one of either,
 * and of the right type as far as the compiler can know. For a learner of no particular type, any is taken. `Given` is
 * inferred key by key, so that a caller's own type parameter counts as its constraint.
 */
export type Checked<Given, Options, Own> = { readonly [Key in keyof Given]: Given[Key] } & Own & {
    readonly [Key in keyof Options]?: unknown;
  } & NoInfer<[keyof Options] extends [never] ? unknown : Fitting<Given, Options, Own>>;
