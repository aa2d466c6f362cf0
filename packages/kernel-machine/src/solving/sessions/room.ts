import { LARGEST_NEWTON, NarrowSolver } from '@pathwise/engine/internal';
import type { Dual } from '../../problem/dual.js';

/** A basis of more variables than this could not be addressed. */
export const LARGEST_BASIS = 9000;

/** An arena cannot grow, so it is first sized for an elbow that few problems exceed. */
export const usualBasis = (rows: number): number => 512 + Math.ceil(rows / 8);

/** What a session needs beside its table. `rank` bounds that of the kernel; at 0 this is the least that will do. */
export function solverBytes(dual: Dual, rows: number, rank: number, basis = usualBasis(rows)): number {
  const { layers, outputs, slacks, system } = dual;
  const equalities = system.constraints.length;
  const variables = layers * rows + slacks.length;
  const size = Math.min(variables, dual.ownCurvatures && rank > 0 ? Infinity : rank * outputs, basis, LARGEST_BASIS);
  // Beside the basis, descent may keep a factor for each output, or Newton's matrix.
  const descent =
    rank === 0 ? 0 : (outputs > 1 ? outputs * rows ** 2 : 0) + 2 * Math.min(LARGEST_NEWTON, rank * outputs + 16) ** 2;
  // A low rank bounds the basis but not the panel of watched variables, so asking for a larger basis must still give more room.
  const growth =
    rank > 0 && size < Math.min(variables, basis, LARGEST_BASIS) ? Math.max(1, basis / usualBasis(rows)) : 1;
  return (
    8 * ((2 * outputs + 8) * (variables + 1024) + Math.min(descent, 2 ** 26)) +
    growth * NarrowSolver.bytesNeeded(variables, equalities, size + equalities)
  );
}
