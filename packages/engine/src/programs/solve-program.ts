import type { SolverSettings } from '../problem/vocabulary.js';
import { solveByLeastDistance } from './by-least-distance.js';
import { solveByPivots } from './by-pivots.js';
import { judgeConvexity, mended } from './convexity.js';
import { filled, type Point } from './matrices.js';
import { type QpOptions, readOptions } from './options.js';
import { type Checked, type GeneralProgram, readProgram, type Vectors } from './read-program.js';
import type { QpFailure, QpSolution } from './results.js';

/** Tries the least-distance method, and hands what that cannot prove to the pivots. Gives nothing where it does not apply. */
export function solveIfDefinite(
  program: Checked,
  vectors: Vectors,
  settings: SolverSettings,
  start?: Point,
): QpSolution | QpFailure | undefined {
  const outcome = solveByLeastDistance(program, vectors, settings, start);
  if (outcome?.result.status !== 'precision-limit') return outcome?.result;
  const { result: first, point } = outcome;
  const isUsable = [...point.x, ...point.multipliers].every(Number.isFinite);
  const result = solveByPivots(program, vectors, settings, isUsable ? point : start);
  return { ...result, methods: [...first.methods, ...result.methods], steps: first.steps + result.steps };
}

/**
 * Solves the program at t = 0. Throws only on misuse; every other outcome is a status.
 *
 * @example
 * const result = solveQp({ Q: [[2, 0], [0, 2]], c: [-2, -5], A: [[1, 1]], b: 1, lower: 0 });
 * const x = result.status === 'complete' ? result.x : undefined;
 */
export function solveQp(problem: GeneralProgram, options: QpOptions = {}): QpSolution | QpFailure {
  const program = readProgram(problem);
  const { settings, start } = readOptions(program, options);
  const { base, warnings } = program;
  const definite = solveIfDefinite(program, base, settings, start);
  if (definite) return definite;
  const convexity = judgeConvexity(program);
  if (convexity === 'indefinite')
    return { status: 'not-convex', lastPoint: filled(base.c.length, 0), methods: [], steps: 0, warnings };
  // The caller's own Q is kept wherever the optimum stays clear of the curvature that rounding has made negative.
  const result = solveByPivots(program, base, settings, start);
  const isSpoiled = convexity === 'rounded' && ['not-convex', 'precision-limit'].includes(result.status);
  return isSpoiled ? solveByPivots(mended(program), base, settings, start) : result;
}
