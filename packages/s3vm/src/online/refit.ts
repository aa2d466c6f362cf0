import { checkFinite } from '@pathwise/core/authoring';
import { rowCombinations, rowProducts, TriangularFactor, zeroRows } from '@pathwise/linalg';
import { eigenpairs, type Terms, type WindowSolution } from './terms.js';

/** Eigenvalues of K below this share of the largest are taken for rounding errors. */
const RANK_CUTOFF = 1e-12;

/** With K = VΛVᵀ and α = Tz, T = VΛ^−½, the problem is least squares in (b, z), which QR solves. */
export function refit({ C, lambda, smoothness, y, K, R }: Terms): WindowSolution {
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
  const factor = new TriangularFactor(rank + 1, 1);
  factor.addRows([
    ...zeroRows(rank, rank).map((unit, k) => equation(lambda, 0, unit.fill(1, k, k + 1), 0)),
    ...y.flatMap((target, i) => (target === 0 ? [] : [equation(C, 1, features(i), target)])),
    ...(smoothness > 0 && rank > 0 ? rowProducts(R, T) : []).map((row) => equation(smoothness, 0, row, 0)),
  ]);
  const [solution] = factor.solutions();
  const alphas = rank > 0 ? rowCombinations([solution.subarray(1)], T, K.length)[0] : new Float64Array(K.length);
  checkFinite(solution, alphas);
  return { alphas, intercept: solution[0] };
}
