// Types that follow a learner through a call. None of this exists at run time.
import type { Label, Labelled, Learner } from '@pathwise/core';

/** A learner, from whose `fit` the type of its options is inferred. */
export type Taking<Options> = { fit(X: never, y: never, options?: Options): unknown };

/** The learner's own model, with the type of the caller's labels. */
export type ModelOf<Used extends Learner, Target extends Label> = Labelled<
  ReturnType<Used['fit']>,
  Target,
  ReturnType<Used['fit']>['options']
>;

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
