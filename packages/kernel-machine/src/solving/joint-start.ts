import type { Guess } from '@pathwise/engine';
import { type Arena, innerProduct, UpdatableCholesky, withArena } from '@pathwise/linalg';
import { createGram, gramBytes, paddedCount, selfValue } from '@pathwise/predict/internal';
import { type Dual, pointsOf, upperOf } from '../problem/dual.js';

/** With fewer variables SMO is quick enough, and with more rows the factor costs more than it saves. */
const FEWEST_VARIABLES = 1000;
const MOST_ROWS = 6000;
const MOST_ITERATIONS = 400;
const RELAXATION = 1.7;
/** ADMM's ρ as a share of √(K / C), which suited C from 0.1 to 10 best. It only sets the pace. */
const PENALTY = 0.15;

/** The μ for which Σ code · codeᵀ is μ times a projection, if there is one. */
function frameBoundOf(codes: readonly (readonly number[])[]): number | undefined {
  const overlaps = codes.map((a) => codes.map((b) => innerProduct(a, b)));
  const bound = innerProduct(overlaps[0], overlaps[0]) / overlaps[0][0];
  const holds = overlaps.every((a) =>
    overlaps.every((b, k) => Math.abs(innerProduct(a, b) - bound * a[k]) <= 1e-9 * bound ** 2),
  );
  return holds ? bound : undefined;
}

/** Makes the function v = (Q + ρI)⁻¹v, for v by pattern and then by row. Nothing, if the kernel is not definite. */
function kroneckerSolver(
  arena: Arena,
  dual: Dual,
  bound: number,
  penalty: number,
): ((vector: Float64Array) => void) | undefined {
  const { patterns, outputs, problem, constant } = dual;
  const { axpy } = arena.loops;
  const points = pointsOf(dual);
  const count = points.length;
  const gram = createGram(arena, problem.kernel, points, problem.set.width);
  const factor = new UpdatableCholesky(arena, count);
  const column = arena.floats(paddedCount(count));
  for (let k = 0; k < count; k++) {
    gram.evaluate([points[k]], column);
    for (let j = 0; j <= k; j++) column[j] = bound * (column[j] + constant);
    const pivot = factor.pivotOf(column, column[k] + penalty);
    if (!(pivot > 0)) return undefined;
    factor.append(column, pivot);
  }
  const parts = Array.from({ length: outputs }, () => arena.floats(count));
  // (Q + ρI)⁻¹ = I/ρ + Cᵀ((μK + ρI)⁻¹ − I/ρ)C/μ, where C sums a row's variables by their codes.
  return (vector) => {
    parts.forEach((part, output) => {
      column.fill(0);
      patterns.slice(1).forEach(({ code }, p) => axpy(code[output], vector, column, count, p * count));
      part.set(column.subarray(0, count));
      factor.solve(part);
      axpy(-1 / penalty, column, part, count);
    });
    for (let i = 0; i < vector.length; i++) vector[i] /= penalty;
    patterns
      .slice(1)
      .forEach(({ code }, p) =>
        parts.forEach((part, output) => axpy(code[output] / bound, part, vector.subarray(p * count), count)),
      );
  };
}

/** Makes the function that moves v, in the metric of `solve`, to where Av = b. */
function equalityProjector(
  arena: Arena,
  dual: Dual,
  solve: (vector: Float64Array) => void,
): (vector: Float64Array) => void {
  const { dot, axpy } = arena.loops;
  const { patterns, system } = dual;
  const count = dual.part.members.length;
  const size = (patterns.length - 1) * count;
  const rows = system.constraints.map((_, row) => {
    const entries = arena.floats(size);
    patterns.slice(1).forEach(({ column }, p) => entries.fill(column[row], p * count, (p + 1) * count));
    return entries;
  });
  const solved = rows.map((row) => arena.copyOf(row));
  solved.forEach(solve);
  const [schur, multipliers] = [new UpdatableCholesky(arena), arena.floats(rows.length + 1)];
  rows.forEach((row, k) => {
    multipliers.set(solved.map((other) => dot(row, other, size)));
    schur.append(multipliers, schur.pivotOf(multipliers, multipliers[k] * (1 + 1e-12)));
  });
  return (vector) => {
    multipliers.set(rows.map((row, k) => dot(row, vector, size) - system.constraints[k].rightSide));
    schur.solve(multipliers);
    solved.forEach((other, k) => axpy(-multipliers[k], other, vector, size));
  };
}

/**
 * A guess for several outputs on one kernel, where SMO crawls because a row's variables must move together. Given every
 * pattern, with closed bounds on those it lacks, each row has the same codes. Q is then a Kronecker product, and one factor
 * of the kernel serves every step of ADMM (Boyd et al. 2011).
 */
export function jointStart(dual: Dual, isCancelled?: () => boolean): Guess | undefined {
  const { patterns, patternOf, margins, outputs, problem, slacks, C } = dual;
  const count = dual.part.members.length;
  const suits =
    outputs > 2 && margins.length >= FEWEST_VARIABLES && count <= MOST_ROWS && patterns.length <= outputs + 1;
  const bound =
    suits && slacks.length === 0 && !dual.ownCurvatures && frameBoundOf(patterns.slice(1).map(({ code }) => code));
  if (!bound) return undefined;
  const size = (patterns.length - 1) * count;
  const placeOf = (i: number): number => (patternOf[i] - 1) * count + (i % count);
  const [gains, uppers, z, scaledDuals] = [0, 1, 2, 3].map(() => new Float64Array(size));
  margins.forEach(
    (margin, i) => patternOf[i] > 0 && ([gains[placeOf(i)], uppers[placeOf(i)]] = [margin, upperOf(dual, i)]),
  );
  const diagonal = pointsOf(dual).reduce(
    (sum, point) => sum + selfValue(problem.kernel, problem.set.width, point) / count,
    0,
  );
  const penalty = PENALTY * Math.sqrt((diagonal > 0 ? diagonal : 1) / C);

  const bytes =
    gramBytes(pointsOf(dual), problem.set.width, count, problem.kernel) +
    8 * ((count + 32) ** 2 + (2 * outputs + 8) * size);
  return withArena(bytes, (arena) => {
    const solve = kroneckerSolver(arena, dual, bound, penalty);
    if (!solve) return undefined;
    const project = equalityProjector(arena, dual, solve);
    const x = arena.floats(size);
    for (let iteration = 1, changes = 0; iteration <= MOST_ITERATIONS && !isCancelled?.(); iteration++) {
      for (let i = 0; i < size; i++) x[i] = penalty * (z[i] - scaledDuals[i]) + gains[i];
      solve(x);
      project(x);
      for (let i = 0; i < size; i++) {
        const wish = z[i] + RELAXATION * (x[i] - z[i]) + scaledDuals[i];
        const value = Math.min(Math.max(wish, 0), uppers[i]);
        if ((value > 0 && value < uppers[i]) !== (z[i] > 0 && z[i] < uppers[i])) changes++;
        scaledDuals[i] = wish - (z[i] = value);
      }
      if (iteration % 10 > 0) continue;
      // Ten iterations that move no variable onto or off a bound have found the free set.
      if (changes === 0) break;
      changes = 0;
    }
    return z.every(Number.isFinite) ? { x: margins.map((_, i) => (patternOf[i] > 0 ? z[placeOf(i)] : 0)) } : undefined;
  });
}
