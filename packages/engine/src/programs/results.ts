import { FREE, INDEX_SETS, type IndexSet, LOOSE, type Status } from '../problem/vocabulary.js';
import { LARGEST_CANCELLATION } from '../tolerances.js';
import { product } from './matrices.js';
import type { Checked, Vectors } from './read-program.js';
import type { Point } from './standard-form.js';

/** A minimizer, with its multipliers. */
export interface QpOptimum {
  /** Tells an optimum from a failure. */
  readonly status: 'complete';
  /** The value of each variable. */
  readonly x: number[];
  /** The λ for which Qx + c + Aᵀλ vanishes on the free variables: at least 0 at a row's upper side, at most 0 at its lower. */
  readonly multipliers: number[];
  /** ½ xᵀQx + cᵀx */
  readonly objective: number;
  /** Which bound, if any, holds each variable. */
  readonly sets: IndexSet[];
}

/** What every result says of its run. */
export interface QpRun {
  /** Pivots, and rounds of descent. */
  readonly steps: number;
  /** What was odd about the input, such as an option that does not exist. */
  readonly warnings: readonly string[];
}

/** An optimum, with all that is known of it. */
export interface QpSolution extends QpOptimum, QpRun {
  /** The μ for which Qx + c + Aᵀλ + μ = 0: at least 0 at an upper bound, at most 0 at a lower one, and 0 between. */
  readonly boundMultipliers: number[];
  /** Where each row is between its sides. An equality is `'lower'`. */
  readonly rowSets: IndexSet[];
  /** The largest absolute violations of the constraints and of stationarity, and the duality gap, from the caller's numbers. */
  readonly residuals: { readonly primal: number; readonly dual: number; readonly gap: number };
}

/** An optimum, or the reason that there is none. `QpSolution` and `QpFailure` say more. */
export type QpResult = QpOptimum | { readonly status: Exclude<Status, 'complete'> };

/** A run that found no optimum. */
export interface QpFailure extends QpRun {
  /** Why there is none. */
  readonly status: Exclude<Status, 'complete'>;
  /** Where the solver stopped, which need not be feasible. */
  readonly lastPoint: number[];
  /**
   * For `'infeasible'`, a y for which yᵀAx exceeds what the sides allow at every x within the bounds; absent if two
   * bounds simply cross. For `'unbounded'`, a direction of endless descent from `lastPoint`.
   */
  readonly ray?: number[];
}

/** Measures a point against the caller's numbers. `error` is the worst residual as a share of its terms. */
export function describeOptimum(
  { A, Q }: Checked,
  vectors: Vectors,
  { x, multipliers, sets }: Point,
): { optimum: Omit<QpSolution, keyof QpRun>; error: number } {
  const { c, lower, upper, rowLower, rowUpper } = vectors;
  const [rows, curved] = [product(A, x, A.height), product(Q, x, x.length)];
  // A multiplier belongs to a side that holds; anything else counts against stationarity.
  const allowed = (value: number, set: number, low: number, high: number): number =>
    low === high || (set !== FREE && set !== LOOSE && value > 0 === (INDEX_SETS[set] === 'upper')) ? value + 0 : 0;
  const lambda = multipliers.map((value, row) => allowed(value, sets[x.length + row], rowLower[row], rowUpper[row]));
  const priced = product(A, lambda, x.length, true);
  const gradient = c.map((cost, j) => curved.sums[j] + cost + priced.sums[j]);
  const mu = gradient.map((slope, j) => allowed(-slope, sets[j], lower[j], upper[j]));

  let [primal, dual, quadratic, linear, support, size, cancelled] = [0, 0, 0, 0, 0, 0, 0];
  const account = (value: number, multiplier: number, low: number, high: number): void => {
    primal = Math.max(primal, low - value, value - high);
    const term = multiplier && multiplier * (multiplier > 0 ? high : low);
    support += term;
    cancelled += Math.abs(term);
  };
  rows.sums.forEach((value, row) => account(value, lambda[row], rowLower[row], rowUpper[row]));
  x.forEach((value, j) => {
    account(value, mu[j], lower[j], upper[j]);
    dual = Math.max(dual, Math.abs(gradient[j] + mu[j]));
    quadratic += value * curved.sums[j];
    linear += value * c[j];
    size += Math.abs(value * curved.sums[j]) + Math.abs(value * c[j]);
    cancelled += Math.abs(value) * curved.sizes[j];
  });
  const gap = Math.abs(quadratic + linear + support);
  const largest = (...lists: Float64Array[]): number =>
    lists.reduce((most, list) => list.reduce((a, b) => Math.max(a, Math.abs(b)), most), 0);
  // Nearly dependent rows can give x and λ so large that their rounding would excuse any residual.
  const scaleOf = (own: number, terms: number): number => Math.min(1 + own + terms, LARGEST_CANCELLATION * (1 + own));
  const names = Array.from(sets, (set) => INDEX_SETS[set]);
  return {
    optimum: {
      status: 'complete',
      x: Array.from(x),
      multipliers: Array.from(lambda),
      boundMultipliers: Array.from(mu),
      objective: quadratic / 2 + linear,
      sets: names.slice(0, x.length),
      rowSets: names.slice(x.length),
      residuals: { primal, dual, gap },
    },
    error: Math.max(
      primal / (1 + largest(rows.sizes, x)),
      dual / scaleOf(largest(c, curved.sums), largest(curved.sizes, priced.sizes)),
      gap / scaleOf(size, cancelled),
    ),
  };
}
