/** `'rough'`: the pivots should take over. */
export type DescentEnd = 'optimal' | 'rough' | 'cancelled';

/** How far descent should go. */
export interface DescentGoal {
  /** The work that pivots would need to finish from a rough point with this many free variables. At 0, rough is enough. */
  priceOfPivots(free: number): number;
  /** The worst violation of a rough point, as a share of the first. */
  readonly roughness?: number;
  isCancelled(): boolean;
}

/** Improves a surveyed estimate until its violation meets the target or this much work is done. Returns the violation. */
export type Improver = (violation: number, target: number, work: number) => number;
