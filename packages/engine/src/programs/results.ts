import { FREE, INDEX_SETS, type IndexSet, LOOSE, type SetChange, type Status, UPPER } from '../problem/vocabulary.js';
import { LARGEST_CANCELLATION } from '../tolerances.js';
import { filled, type Point, product } from './matrices.js';
import type { Checked, Vectors } from './read-program.js';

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

/** `'least-distance'` works on the active rows alone, and needs a definite Q. `'pivots'` takes any program. */
export type QpMethod = 'least-distance' | 'pivots';

/** What every result says of its run. */
export interface QpRun {
  /** The ways that ran, in order. The last one gave the result. */
  readonly methods: readonly QpMethod[];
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

/** A path as a method leaves it. Its changes number the variables and then the rows. */
export interface Traced {
  readonly status: Status;
  readonly steps: number;
  readonly changes: readonly SetChange[];
  /** The optimum at the start, and the last t. Absent if there is no such optimum. */
  readonly covered?: { readonly first: Point; readonly reached: number };
  readonly ray?: number[];
}

/** A multiplier belongs to a side that holds; anything else counts against stationarity. */
const allowed = (value: number, set: number, low: number, high: number): number =>
  low === high || (set !== FREE && set !== LOOSE && value > 0 === (set === UPPER)) ? value + 0 : 0;

function largest(values: readonly number[]): number {
  let most = 0;
  for (let k = 0; k < values.length; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** Nearly dependent rows can give x and λ so large that their rounding would excuse any residual. */
const scaleOf = (own: number, terms: number): number => Math.min(1 + own + terms, LARGEST_CANCELLATION * (1 + own));

/** Measures a point against the caller's numbers. `error` is the worst residual as a share of its terms. */
export function describeOptimum(
  { A, Q }: Checked,
  { c, lower, upper, rowLower, rowUpper }: Vectors,
  { x, multipliers, sets }: Point,
  { methods, steps, warnings }: QpRun,
): { optimum: QpSolution; error: number } {
  const [rows, curved] = [product(A, x, A.height), product(Q, x, x.length)];
  const [lambda, mu] = [filled(A.height, 0), filled(x.length, 0)];
  let [primal, dual, quadratic, linear, support, size, cancelled] = [0, 0, 0, 0, 0, 0, 0];
  for (let row = 0; row < A.height; row++) {
    const multiplier = (lambda[row] = allowed(multipliers[row], sets[x.length + row], rowLower[row], rowUpper[row]));
    const term = multiplier === 0 ? 0 : multiplier * (multiplier > 0 ? rowUpper : rowLower)[row];
    primal = Math.max(primal, rowLower[row] - rows.sums[row], rows.sums[row] - rowUpper[row]);
    support += term;
    cancelled += Math.abs(term);
  }
  const priced = product(A, lambda, x.length, true);
  for (let j = 0; j < x.length; j++) {
    const gradient = curved.sums[j] + c[j] + priced.sums[j];
    const multiplier = (mu[j] = allowed(-gradient, sets[j], lower[j], upper[j]));
    const term = multiplier === 0 ? 0 : multiplier * (multiplier > 0 ? upper : lower)[j];
    primal = Math.max(primal, lower[j] - x[j], x[j] - upper[j]);
    dual = Math.max(dual, Math.abs(gradient + multiplier));
    support += term;
    quadratic += x[j] * curved.sums[j];
    linear += x[j] * c[j];
    size += Math.abs(x[j] * curved.sums[j]) + Math.abs(x[j] * c[j]);
    cancelled += Math.abs(term) + Math.abs(x[j]) * curved.sizes[j];
  }
  const gap = Math.abs(quadratic + linear + support);
  const names = sets.map((set) => INDEX_SETS[set]);
  return {
    optimum: {
      status: 'complete',
      x: x.slice(),
      multipliers: lambda,
      boundMultipliers: mu,
      objective: quadratic / 2 + linear,
      sets: names.slice(0, x.length),
      rowSets: names.slice(x.length),
      residuals: { primal, dual, gap },
      methods,
      steps,
      warnings,
    },
    error: Math.max(
      primal / (1 + Math.max(largest(rows.sizes), largest(x))),
      dual /
        scaleOf(Math.max(largest(c), largest(curved.sums)), Math.max(largest(curved.sizes), largest(priced.sizes))),
      gap / scaleOf(size, cancelled),
    ),
  };
}
