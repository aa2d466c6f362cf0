import type { Arena } from '@pathwise/linalg';
import { NullSpaceBasis } from './basis/null-space.js';
import { blockFactorsFor } from './descent/conjugate/block-factors.js';
import { findJointMoves } from './descent/joint-moves.js';
import { NarrowSolver, type WideMethods } from './narrow-solver.js';
import { provesDescent, provesInfeasible } from './problem/rays.js';
import type { QpStructure, SolverSettings } from './problem/vocabulary.js';

const WIDE_METHODS: WideMethods = {
  NullSpace: NullSpaceBasis,
  blockFactorsFor,
  findJointMoves,
  proves: (status, ...rest) => (status === 'infeasible' ? provesInfeasible : provesDescent)(...rest),
};

/**
 * A quadratic program whose optimum is kept while its data moves. `start` comes first. After any status but
 * `'complete'`, and after `follow`, the point must not be read or moved until `start` is called again.
 */
export class ParametricSolver extends NarrowSolver {
  constructor(arena: Arena, structure: QpStructure, settings?: SolverSettings) {
    super(arena, structure, settings, WIDE_METHODS);
  }
}
