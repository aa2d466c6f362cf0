import { PathwiseError } from '@pathwise/core';
import { cancellation } from '@pathwise/core/authoring';
import { FREE, type Hessian, LOWER, ParametricSolver, UPPER } from '@pathwise/engine';
import { Arena, type DenseRows, innerProduct, packRows } from '@pathwise/linalg';
import type { Dual } from './dual.js';

/** The multipliers of the rivals, and of any equalities. */
export interface DualSolution {
  readonly alphas: Float64Array;
  readonly multipliers?: Float64Array;
  readonly steps: number;
  /** The projected gradients of the last sweep of coordinate descent that were not zero. */
  readonly gradients?: readonly number[];
}

/** Q = GGᵀ, which is never formed. */
function productHessian(arena: Arena, G: DenseRows): Hessian {
  const { loops } = arena;
  const [count, width] = [G.length, G[0].length];
  const [table, all] = [packRows(arena, G, width), arena.sequence(count)];
  const [sum, products] = [arena.floats(width), arena.floats(count)];
  const diagonal = G.map((row) => innerProduct(row, row));
  return {
    size: count,
    rank: Math.min(count, width),
    diagonal: (index) => diagonal[index],
    block(columns, rows, out, columnStride, rowStride) {
      columns.forEach((column, c) => {
        loops.dotRows(table, width, rows, rows.length, table.subarray(column * width), width, products);
        for (let r = 0; r < rows.length; r++) out[c * columnStride + r * rowStride] = products[r];
      });
    },
    multiply(columns, factors, out) {
      loops.combineRows(table, width, columns, factors, columns.length, sum.fill(0), width);
      loops.dotRows(table, width, all, count, sum, width, products);
      loops.axpy(1, products, out, count);
    },
  };
}

/**
 * The optimum, on the engine. A change of rows changes Q, so `start` is first made optimal for the new Q by a made-up
 * cost, which one homotopy then moves back to the true one.
 */
export function solveExactly(
  { G, offset, equalities }: Dual,
  bounds: Float64Array,
  start: Float64Array | undefined,
  isCancelled: () => boolean,
): DualSolution {
  const [variables, width, count] = [G.length, G[0].length, equalities[0]?.length ?? 0];
  const bytes = (basisSize: number): number =>
    8 * (variables + 8) * (width + 4) + ParametricSolver.bytesNeeded(variables, count, basisSize);
  const arena = new Arena(bytes(Math.min(variables, width) + count + 1), bytes(0));
  try {
    const columns = Float64Array.from(equalities.flatMap((row) => [...row]));
    const solver = new ParametricSolver(
      arena,
      { hessian: productHessian(arena, G), variables, equalities: count, columns },
      { isCancelled },
    );
    const data = {
      cost: new Float64Array(variables).map((_, k) => (offset ? innerProduct(G[k], offset) : 0) - 1),
      rightSide: new Float64Array(count),
      lower: new Float64Array(variables),
      upper: bounds,
    };
    const sets =
      start &&
      count === 0 &&
      Int8Array.from(start, (alpha, k) => (alpha === 0 ? LOWER : alpha === bounds[k] ? UPPER : FREE));
    let status = sets ? solver.start(data, { sets, x: start }) : undefined;
    if (status !== 'complete' && status !== 'cancelled') status = solver.start(data);
    if (status === 'complete')
      return { alphas: solver.x.slice(), multipliers: solver.multipliers.slice(), steps: solver.steps };
    if (status === 'cancelled') throw cancellation();
    throw new PathwiseError(
      status === 'step-limit' ? 'STEP_LIMIT' : 'PRECISION_LIMIT',
      `A plane cannot be solved in float64 (${status}). Scale the features, or raise C1 and C2.`,
    );
  } finally {
    arena.close();
  }
}
