import { largestMagnitude } from '@pathwise/linalg';
import { SOLVER_RAY } from '../tolerances.js';
import type { Program } from './program.js';
import type { QpData } from './vocabulary.js';

/** Farkas's proof: whether yᵀAx is above yᵀb for every x within the bounds. */
export function provesInfeasible(program: Program, { lower, upper, rightSide }: QpData, ray: Float64Array): boolean {
  const y = program.rowScales.map((scale, row) => ray[row] / scale);
  const noise = SOLVER_RAY * largestMagnitude(y);
  let margin = rightSide.reduce((sum, side, row) => sum - side * ray[row], 0);
  for (let i = 0; i < program.variables; i++) {
    const rate = program.columnDot(i, y);
    const least = rate * (rate > 0 ? lower : upper)[i];
    if (Math.abs(rate) > noise || Number.isFinite(least)) margin += least;
  }
  return margin > 0;
}

/** Whether the objective falls for ever along a direction: Qd = 0, Ad = 0, cᵀd < 0, and no bound is in the way. */
export function provesDescent(program: Program, { lower, upper, cost }: QpData, ray: Float64Array): boolean {
  const { arena, roots, norms, penalty } = program;
  const noise = SOLVER_RAY * cost.reduce((sum, _, i) => sum + roots[i] * Math.abs(ray[i]), 0);
  const mark = arena.usedBytes;
  const [curved, image] = [arena.floats(program.size), new Float64Array(program.equalities)];
  program.multiply([...cost.keys()], ray, curved);
  const isOpen = cost.every((_, i) => {
    program.addColumn(i, ray[i], image);
    const isBlocked = Number.isFinite((ray[i] > 0 ? upper : lower)[i]) && roots[i] * Math.abs(ray[i]) > noise;
    return !isBlocked && Math.abs(curved[i]) <= norms[i] * noise;
  });
  arena.rewind(mark);
  const slope = cost.reduce((sum, price, i) => sum + price * ray[i], 0);
  return isOpen && Math.sqrt(penalty) * largestMagnitude(image) <= noise && slope < 0;
}
