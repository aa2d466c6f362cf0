import { checkFinite } from '@pathwise/core/authoring';
import { type DenseRows, rowCombinations, rowProducts, TriangularFactor, zeroRows } from '@pathwise/linalg';
import { eigenpairs, type Terms, type WindowSolution } from './terms.js';

/** Eigenvalues of K below this share of the largest are taken for rounding errors. */
const RANK_CUTOFF = 1e-12;

/** With K = VΛVᵀ and α = Tz, T = VΛ^−½, the problem is least squares in (b, z). Each equation ends in its target. */
interface LeastSquares {
  readonly T: DenseRows;
  /** The equation of each labelled row. */
  readonly labelled: DenseRows;
  /** Of all the equations, with this weight on the norm. */
  factorAt(lambda: number): TriangularFactor;
}

/** The problem of a window, for any `lambda`. */
export function leastSquaresOf({ C, smoothness, y, K, R }: Terms): LeastSquares {
  const pairs = eigenpairs(K, RANK_CUTOFF);
  const rank = pairs.length;
  const T = pairs.map(({ value, vector }) => vector.map((entry) => entry / Math.sqrt(value)));
  const equation = (weight: number, constant: number, entries: ArrayLike<number>, target: number): Float64Array => {
    const row = new Float64Array(rank + 2);
    row.set(entries, 1);
    [row[0], row[rank + 1]] = [constant, target];
    return row.map((value) => Math.sqrt(weight) * value);
  };
  const features = (i: number): number[] => pairs.map(({ value, vector }) => vector[i] * Math.sqrt(value));
  const labelled = y.flatMap((target, i) => (target === 0 ? [] : [equation(C, 1, features(i), target)]));
  const smooth = (smoothness > 0 && rank > 0 ? rowProducts(R, T) : []).map((row) => equation(smoothness, 0, row, 0));
  const factorAt = (lambda: number): TriangularFactor => {
    const factor = new TriangularFactor(rank + 1, 1);
    const norm = zeroRows(rank, rank).map((unit, k) => equation(lambda, 0, unit.fill(1, k, k + 1), 0));
    factor.addRows([...norm, ...labelled, ...smooth]);
    return factor;
  };
  return { T, labelled, factorAt };
}

/** Solves a window from scratch, by QR. */
export function refit(terms: Terms): WindowSolution {
  const { T, factorAt } = leastSquaresOf(terms);
  const [solution] = factorAt(terms.lambda).solutions();
  const count = terms.K.length;
  const alphas = T.length > 0 ? rowCombinations([solution.subarray(1)], T, count)[0] : new Float64Array(count);
  checkFinite(solution, alphas);
  return { alphas, intercept: solution[0] };
}
