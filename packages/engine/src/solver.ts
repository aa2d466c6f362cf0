import type { Arena } from '@pathwise/linalg';
import { NullSpaceBasis } from './basis/null-space.js';
import { NarrowSolver } from './narrow-solver.js';
import type { QpStructure, SolverSettings } from './problem/vocabulary.js';

/**
 * A quadratic program whose optimum is kept while its data moves. `start` comes first. After any status but
 * `'complete'`, and after `follow`, the point must not be read or moved until `start` is called again.
 */
export class ParametricSolver extends NarrowSolver {
  constructor(arena: Arena, structure: QpStructure, settings?: SolverSettings) {
    super(arena, structure, settings, NullSpaceBasis);
  }
}
