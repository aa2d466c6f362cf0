import { type Arena, type DenseRows, UpdatableCholesky } from '@pathwise/linalg';
import { DEPENDENT } from '../tolerances.js';

/** Which of some vectors depend on the others, and how. */
export interface Independence {
  /** The first largest set of independent vectors, in order. */
  readonly kept: number[];
  /** Each other vector, as a combination of the kept ones before it. */
  readonly combinations: Map<number, Float64Array>;
  /** Solves the Gram system for the right side, with zero for each vector that is not kept. */
  readonly solution: Float64Array;
}

/** Sorts vectors into independent and dependent ones by a Cholesky factorization of their Gram matrix. */
export function findIndependent(
  arena: Arena,
  gram: DenseRows,
  rightSide?: ArrayLike<number>,
  tolerance: number = DEPENDENT,
): Independence {
  const mark = arena.usedBytes;
  const factor = new UpdatableCholesky(arena, gram.length);
  const [column, combination] = [arena.floats(gram.length), arena.floats(gram.length)];
  const kept: number[] = [];
  const combinations = new Map<number, Float64Array>();
  gram.forEach((row, a) => {
    kept.forEach((other, k) => (column[k] = row[other]));
    const pivot = factor.pivotOf(column, row[a]);
    combination.set(column);
    factor.solveUpper(combination);
    const terms = kept.reduce((sum, other, k) => sum + gram[other][other] * combination[k] ** 2, Math.abs(row[a]));
    if (!(pivot > tolerance * terms)) return void combinations.set(a, combination.slice(0, kept.length));
    factor.append(column, pivot);
    kept.push(a);
  });
  const solution = new Float64Array(gram.length);
  kept.forEach((a, k) => (column[k] = rightSide?.[a] ?? 0));
  factor.solve(column);
  kept.forEach((a, k) => (solution[a] = column[k]));
  arena.rewind(mark);
  return { kept, combinations, solution };
}
