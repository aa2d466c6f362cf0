import { type DenseRows, innerProduct, rowCombinations, type TriangularFactor } from '@pathwise/linalg';
import { type Dual, regularDual, whiten } from './dual.js';
import type { DualSolution } from './exact-solver.js';

/** Either solver, with its settings. */
export type DualSolver = (dual: Dual, bounds: Float64Array, start?: Float64Array) => DualSolution;
/** With the plane that the multipliers give. */
export type PlaneSolution = DualSolution & { readonly plane: Float64Array };

/** The rivals nearest to the margin that join the first working set: so many, and so many more for each changed row. */
const NEAREST = 12;
const NEAREST_PER_CHANGE = 2;

/** The `count` of `candidates` with the least `size`, and those tied with the last. */
function leastOf(candidates: number[], count: number, size: (k: number) => number): number[] {
  if (candidates.length <= count) return candidates;
  const limit = new Float64Array(candidates.map(size)).sort()[count - 1];
  return candidates.filter((k) => size(k) <= limit);
}

/**
 * The optimum, from one that is near it. Whitening a rival costs features², and checking it only features. So the dual
 * is solved in the rivals at and near the margin, with the others held at their bounds; any of those that then violate
 * their condition join in, until none does. The set only grows, so this ends, and at the optimum of all the rivals.
 */
export function solveNear(
  { rivals, factor, bounds }: { rivals: DenseRows; factor: TriangularFactor; bounds: Float64Array },
  start: { plane: Float64Array; alphas: Float64Array; changes: number },
  solve: DualSolver,
): PlaneSolution {
  const alphas = start.alphas.slice();
  const gradients = new Float64Array(rivals.length);
  const isWorking = new Uint8Array(rivals.length);
  const working: number[] = [];
  const G: Float64Array[] = [];
  /** Of the rivals outside the set: those that are free or on the wrong side of `plane`, and the rest. */
  const price = (plane: Float64Array): { unsettled: number[]; settled: number[] } => {
    const [unsettled, settled]: number[][] = [[], []];
    for (let k = 0; k < rivals.length; k++) {
      if (isWorking[k]) continue;
      const gradient = (gradients[k] = innerProduct(rivals[k], plane) - 1);
      const isSettled = alphas[k] === 0 ? gradient >= 0 || bounds[k] === 0 : alphas[k] === bounds[k] && gradient <= 0;
      (isSettled ? settled : unsettled).push(k);
    }
    return { unsettled, settled };
  };

  const { unsettled, settled } = price(start.plane);
  const nearest = leastOf(settled, NEAREST + NEAREST_PER_CHANGE * start.changes, (k) => Math.abs(gradients[k]));
  for (let [joining, steps] = [unsettled.concat(nearest), 0]; ;) {
    for (const k of joining) {
      isWorking[k] = 1;
      working.push(k);
    }
    const isHeld = (_: unknown, k: number): boolean => !isWorking[k] && alphas[k] > 0;
    const [held] = rowCombinations([alphas.filter(isHeld)], rivals.filter(isHeld), factor.size);
    const [offset, ...whitened] = whiten(factor, [held, ...joining.map((k) => rivals[k])]);
    for (const row of whitened) G.push(row);
    const dual = regularDual(factor, G, offset);
    const within = (values: Float64Array): Float64Array => new Float64Array(working.map((k) => values[k]));
    const solution = solve(dual, within(bounds), within(alphas));
    steps += solution.steps;
    working.forEach((k, at) => (alphas[k] = solution.alphas[at]));
    const plane = dual.planeOf(solution.alphas);
    // A set that is too small overshoots, and most of its violators come right again. So it at most doubles.
    joining = leastOf(price(plane).unsettled, working.length, (k) => -Math.abs(gradients[k]));
    if (joining.length === 0) return { plane, alphas, steps, gradients: solution.gradients };
  }
}
