import type { Status } from '../problem/vocabulary.js';

/** The Jacobian of the residual in z, ready to solve with, and the residual's slope in t. */
export interface Linearization {
  /** J⁻¹ · rightSide. It may overwrite and return its argument. */
  solve(rightSide: Float64Array): Float64Array;
  /** ∂F/∂t at fixed z. */
  readonly residualSlope: Float64Array;
}

/** Quantities that are not negative while the sets hold, each divided by its natural size. */
export interface Guards {
  /** An event is where one of these reaches zero. */
  readonly values: Float64Array;
  /** In t, given the slope of z. */
  readonly slopes: Float64Array;
}

/** The optimality conditions F(z, t) = 0 for fixed index sets. */
export interface SteppedSegment {
  /** The size of the terms of F, against which its rounding errors are judged. */
  readonly residualScale: number;
  /** Entries that are not finite make the tracer take a shorter step. */
  residual(z: Float64Array, t: number): Float64Array;
  /** Nothing, if the Jacobian is singular. */
  linearize(z: Float64Array, t: number): Linearization | undefined;
  /** What must not turn negative, at a solution z whose derivative in t is `slope`. */
  guards(z: Float64Array, t: number, slope: Float64Array): Guards;
  /** Quantities whose changes of sign are only reported, such as the slope of a validation loss. */
  signals?(z: Float64Array, t: number, slope: Float64Array): Float64Array;
}

/** A segment that finds its own events, as one with a closed form can. */
export interface ClosedFormSegment {
  /** Asked only where `firstRoot` has just ended. */
  at(t: number): Float64Array;
  /**
   * The first guard to turn negative on the way from `from` (included) to `to`, which may be infinite. A segment that
   * can see only part of the way returns a t with no guard, and is asked again from there.
   */
  firstRoot(from: number, to: number): { readonly t: number; readonly guard?: number } | 'precision-limit' | undefined;
}

/** A solution at one value of the parameter. */
export interface CurvePoint<Sets> {
  /** The value of the parameter. */
  readonly t: number;
  /** The index sets that hold here. */
  readonly sets: Sets;
  /** The unknowns, laid out as the segment of these sets has them. */
  readonly z: Float64Array;
}

/** A problem whose solution is smooth between events. `Sets` is its own record of the index sets, never changed in place. */
export interface CurvedProblem<Sets> {
  /** The conditions that hold for as long as these sets do. */
  segment(sets: Sets): SteppedSegment | ClosedFormSegment;
  /** The sets, and z in their terms, once this guard has run out. */
  pivot(guard: number, point: CurvePoint<Sets>): Omit<CurvePoint<Sets>, 't'>;
}

/** A point that the tracer passed. Its sets hold up to the next knot. */
export interface CurveKnot<Sets> extends CurvePoint<Sets> {
  /** The guard, numbered as in the previous knot's segment, whose pivot led here. */
  readonly guard?: number;
  /** The signal that changes sign here. */
  readonly signal?: number;
}

/** What was traced of a curved problem. */
export interface Curve<Sets> {
  /** `'precision-limit'` also stands for a Jacobian that turns singular, and for a solution that runs off to infinity. */
  readonly status: Extract<Status, 'complete' | 'precision-limit' | 'step-limit' | 'cancelled'>;
  /** The t up to which the curve is valid. */
  readonly reached: number;
  /** In the order in which they were passed. */
  readonly knots: readonly CurveKnot<Sets>[];
  /** Pivots. */
  readonly steps: number;
}

/** The limits of a run along a curve. */
export interface CurveSettings {
  /** A last guard on pivots and steps together. */
  readonly maxSteps?: number;
  /** Asked between steps. */
  readonly isCancelled?: (t: number, steps: number) => boolean;
}
