import type { Penalty } from '../problem/penalty.js';
import type { Conditions, Signs } from './conditions.js';

/** The loss and the penalty at one point. */
export interface Evaluation {
  readonly z: Float64Array;
  readonly t: number;
  readonly w: Float64Array;
  /** A concave one is replaced by the lasso and ridge that agree with it here. */
  readonly penalty: Penalty;
  readonly penaltySlope?: Penalty;
  readonly weights: Float64Array;
  readonly slopes: Float64Array;
  readonly curvatures: Float64Array;
  /** Of the loss, for each of the penalty's columns. */
  readonly gradient: Float64Array;
}

/** An active block, whose variables are `size` of the active ones from `offset`. */
export interface Span {
  readonly block: number;
  readonly offset: number;
  readonly size: number;
}

/** What the guards need to know of a segment. */
export interface SegmentLayout {
  readonly conditions: Conditions;
  readonly signs: Signs;
  /** The active variables, block by block. */
  readonly variables: readonly number[];
  readonly spans: readonly Span[];
  /** The slope of every variable, from that of z. */
  variableSlopes(z: Float64Array, slope: Float64Array): Float64Array;
}
