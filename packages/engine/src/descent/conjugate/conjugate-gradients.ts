import { largestMagnitude } from '@pathwise/linalg';
import { ZERO_CURVATURE } from '../../tolerances.js';
import { gramSolver, spreadResiduals } from '../equalities.js';
import type { Estimate } from '../estimate.js';
import type { Preconditioner } from '../goal.js';
import type { Survey } from '../survey.js';

/** Once a bound is crossed the face is the wrong one, and this fall in the residual is all that is worth having on it. */
const ENOUGH_ON_WRONG_FACE = 0.1;
const MOST_HALVINGS = 8;

/** Makes the function out = Q_FF · vector. */
function productOn(estimate: Estimate, free: Int32Array): (vector: Float64Array, out: Float64Array) => void {
  const { program, weights } = estimate;
  const whole = program.arena.floats(weights?.length ?? program.size);
  return (vector, out) => {
    whole.fill(0);
    if (weights) for (let k = 0; k < free.length; k++) program.features?.addTo(free[k], vector[k], whole);
    else program.multiply(free, vector, whole);
    for (let k = 0; k < free.length; k++)
      out[k] = weights ? program.productThrough(whole, free[k], vector[k]) : whole[free[k]];
    estimate.work += (weights ? 2 : 1) * free.length * estimate.columnWork;
  };
}

/** Makes the function that takes Aᵀμ off a residual, so that `out` = M⁻¹ · residual leaves Ax as it is (Gould et al. 2001). */
function projectionOn(
  survey: Survey,
  free: Int32Array,
  precondition: Preconditioner,
): (residual: Float64Array, out: Float64Array) => void {
  const { program } = survey.estimate;
  const { equalities, arena } = program;
  const { dot, axpy } = arena.loops;
  const { groups, groupOf, directions } = survey.grouping;
  const rows = Array.from({ length: equalities }, (_, row) =>
    arena.copyOf(Array.from(free, (i) => directions[i] * groups[groupOf[i]].column[row])),
  );
  const solvedRows = rows.map((row) => arena.copyOf(row));
  solvedRows.forEach(precondition);
  const gram = rows.flatMap((row) => solvedRows.map((solved) => dot(row, solved, free.length)));
  const solve = gramSolver(Float64Array.from(gram), equalities);
  return (residual, out) => {
    for (let pass = 0; pass < 2; pass++) {
      const shift = solve(Float64Array.from(solvedRows, (solved) => dot(solved, residual, free.length)));
      rows.forEach((row, k) => axpy(-shift[k], row, residual, free.length));
    }
    out.set(residual);
    precondition(out);
  };
}

/** The step to the optimum of the free variables, were they without bounds, as far as it is worth finding. */
function stepOnFace(
  survey: Survey,
  free: Int32Array,
  precondition: Preconditioner,
  target: number,
  stops: () => boolean,
): Float64Array {
  const { estimate } = survey;
  const { program, x, data } = estimate;
  const { dot, axpy } = program.arena.loops;
  const count = free.length;
  const [step, residual, solved, direction, product] = Array.from({ length: 5 }, () => program.arena.floats(count));
  const [multiply, project] = [productOn(estimate, free), projectionOn(survey, free, precondition)];
  free.forEach((i, k) => (residual[k] = estimate.gradient[i]));
  const crosses = (i: number, k: number): boolean => x[i] + step[k] < data.lower[i] || x[i] + step[k] > data.upper[i];
  for (let earlier = Infinity, first = 0; first === 0 || !stops();) {
    project(residual, solved);
    const energy = dot(residual, solved, count);
    const size = Math.sqrt(dot(residual, residual, count));
    first ||= size;
    if (largestMagnitude(residual) <= target / 4 || (size < ENOUGH_ON_WRONG_FACE * first && free.some(crosses))) break;
    for (let k = 0; k < count; k++) direction[k] = (energy / earlier) * direction[k] - solved[k];
    multiply(direction, product);
    const curvature = dot(direction, product, count);
    if (!(curvature > ZERO_CURVATURE * program.penalty * dot(direction, direction, count))) break;
    axpy(energy / curvature, direction, step, count);
    axpy(energy / curvature, product, residual, count);
    earlier = energy;
    if (free.reduce((sum, i, k) => sum + Number(crosses(i, k)), 0) > count / 8) break;
  }
  return step;
}

/**
 * Conjugate gradients on the free variables, and then a search along the step's projection on the constraints
 * (Moré and Toraldo 1991). The objective never rises.
 */
export function conjugateGradients(
  survey: Survey,
  target: number,
  stops: () => boolean,
  factorBlocks?: (free: Int32Array) => Preconditioner,
): void {
  const { estimate, grouping } = survey;
  const { program, x, data } = estimate;
  const mark = program.arena.usedBytes;
  const free = estimate.freeVariables().sort((a, b) => grouping.groupOf[a] - grouping.groupOf[b] || a - b);
  const byDiagonal: Preconditioner = (vector) =>
    free.forEach((i, k) => (vector[k] /= program.diagonal[i] || program.penalty));
  const step = stepOnFace(survey, free, factorBlocks?.(free) ?? byDiagonal, target, stops).slice();
  program.arena.rewind(mark);

  survey.estimateMultipliers();
  estimate.moveDownhill(MOST_HALVINGS, (halving) => {
    free.forEach((i, k) => (x[i] = Math.min(Math.max(x[i] + step[k] / 2 ** halving, data.lower[i]), data.upper[i])));
    return spreadResiduals(estimate);
  });
}
