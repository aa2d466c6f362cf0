import type { Guess } from '@pathwise/engine';
import type { NarrowSolver } from '@pathwise/engine/internal';
import type { AnyDescription } from '../../description.js';
import type { Dual } from '../../problem/dual.js';
import type { KernelHessian } from './hessian.js';

/** The methods for many equalities and several outputs. They are handed in, so that a bundle with no use for them leaves them out. */
export interface Equipment {
  readonly Solver: typeof NarrowSolver;
  readonly JointHessian: typeof KernelHessian;
  jointStart(dual: Dual, isCancelled?: () => boolean): Guess | undefined;
}

export const equipmentOf = new WeakMap<AnyDescription, Equipment>();
