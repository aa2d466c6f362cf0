import type { JointMoveFinder } from './groups.js';
import type { Survey } from './survey.js';

/** vector = M⁻¹ · vector, for an M near Q on the free variables. */
export type Preconditioner = (vector: Float64Array) => void;

/** `'rough'`: the pivots should take over. */
export type DescentEnd = 'optimal' | 'rough' | 'cancelled';

/** How far descent should go. */
export interface DescentGoal {
  /** The work that pivots would need to finish from a rough point with this many free variables. At 0, rough is enough. */
  priceOfPivots(free: number): number;
  /** The worst violation of a rough point, as a share of the largest cost, or unless it `isAbsolute` of a larger first violation. */
  readonly roughness?: number;
  readonly isAbsolute?: boolean;
  isCancelled(): boolean;
  /** Without it, the pivots finish whatever needs a joint move. */
  readonly findJointMoves?: JointMoveFinder;
  /** For conjugate gradients with several outputs. Without them, M is the diagonal. */
  blockFactorsFor?(survey: Survey, face: Int32Array): ((free: Int32Array) => Preconditioner) | undefined;
}

/** Improves a surveyed estimate until its violation meets the target or this much work is done. Returns the violation. */
export type Improver = (violation: number, target: number, work: number) => number;
