import { distinctBreakpoints } from '../homotopy/breakpoints.js';
import { INDEX_SETS, type IndexSet, type SolverSettings, type Status } from '../problem/vocabulary.js';
import { STANDING_STILL } from '../tolerances.js';
import { traceByLeastDistance } from './by-least-distance.js';
import { solveByPivots, traceByPivots } from './by-pivots.js';
import { judgeConvexity, mended } from './convexity.js';
import type { Point } from './matrices.js';
import { type QpOptions, readOptions } from './options.js';
import { type Checked, type GeneralProgram, readProgram, vectorsAt } from './read-program.js';
import type { QpMethod, QpOptimum, QpRun, QpSolution, Traced } from './results.js';
import { solveIfDefinite } from './solve-program.js';

/** A variable or a row that meets or leaves a bound along a path. */
export interface QpEvent {
  /** The t at which it happens. */
  readonly at: number;
  /** For a row that meets or leaves a side, the number of variables plus `row`. */
  readonly variable: number;
  /** The row of A, if it is a row that moves. */
  readonly row?: number;
  /** The set that it leaves. */
  readonly from: IndexSet;
  /** The set that it enters. */
  readonly to: IndexSet;
}

/** The optimum for every t in a range. It is linear between breakpoints. */
export interface QpPath {
  /** `'complete'` if the whole range was covered, or else what lies beyond the end. */
  readonly status: Status;
  /** What was covered, in the order asked for. Absent if there is no optimum at the start. */
  readonly range?: readonly [number, number];
  /** In the order in which they were met. */
  readonly breakpoints: readonly number[];
  /** Every change of set, in the order met. */
  readonly events: readonly QpEvent[];
  /** Throws outside `range`. At an infinite end it gives the limit, in which whatever keeps moving is infinite. */
  at(t: number): QpOptimum;
}

/** A path, with all that is known of it. */
export interface QpTrace extends QpPath, QpRun {
  at(t: number): QpSolution;
  /** For `'infeasible'` and `'unbounded'`, the proof for the values beyond the range, as in a failure. */
  readonly ray?: number[];
}

/** The limit of a solution that is affine in t, from two points on its endless segment. */
function limitOf(near: QpSolution, far: QpSolution): QpSolution {
  const limits = (before: number[], after: number[]): number[] => {
    const noise = STANDING_STILL * after.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    return after.map((value, k) => (Math.abs(value - before[k]) > noise ? (value - before[k]) * Infinity : before[k]));
  };
  const [x, multipliers, boundMultipliers] = (['x', 'multipliers', 'boundMultipliers'] as const).map((key) =>
    limits(near[key], far[key]),
  );
  return { ...near, x, multipliers, boundMultipliers, objective: limits([near.objective], [far.objective])[0] };
}

/** Tries the least-distance method, and then the pivots. `program` is the one that was traced, whose Q may have been mended. */
function follow(
  given: Checked,
  range: readonly [number, number],
  settings: SolverSettings,
  start?: Point,
): Traced & { program: Checked; methods: QpMethod[] } {
  const tried = traceByLeastDistance(given, range, settings, start);
  if (tried && tried.status !== 'precision-limit') return { ...tried, program: given, methods: ['least-distance'] };
  const convexity = tried ? 'convex' : judgeConvexity(given);
  if (convexity === 'indefinite') return { status: 'not-convex', steps: 0, changes: [], program: given, methods: [] };
  const program = convexity === 'rounded' ? mended(given) : given;
  const first = solveByPivots(program, vectorsAt(program, range[0]), settings, tried?.covered?.first ?? start);
  const traced =
    first.status === 'complete'
      ? traceByPivots(program, range, settings, readOptions(program, { start: first }).start as Point)
      : { status: first.status, steps: 0, changes: [], ray: first.ray };
  const steps = (tried?.steps ?? 0) + first.steps + traced.steps;
  return { ...traced, steps, program, methods: tried ? ['least-distance', 'pivots'] : ['pivots'] };
}

/**
 * Follows the optimum from the first end of `range`, which must be finite, to the second.
 *
 * @example
 * const path = traceQp({ Q: [[1]], c: [0], lower: 0, upper: 1, slopes: { c: -1 } }, [-1, 2]);
 * const { x } = path.at(0.5);
 */
export function traceQp(problem: GeneralProgram, range: readonly [number, number], options: QpOptions = {}): QpTrace {
  const [from, to] = range;
  if (!Number.isFinite(from) || typeof to !== 'number' || Number.isNaN(to)) {
    throw new RangeError(`A range runs from a finite number to a number, not from ${from} to ${to}.`);
  }
  const given = readProgram(problem);
  const { settings, start } = readOptions(given, options);
  const { program, status, steps, methods, changes, covered, ray } = follow(given, range, settings, start);
  const size = program.base.c.length;
  const events = changes
    .map(({ at, variable, from: left, to: joined }): QpEvent => ({
      at,
      variable,
      ...(variable >= size && { row: variable - size }),
      from: INDEX_SETS[left],
      to: INDEX_SETS[joined],
    }))
    .filter((event) => event.from !== event.to);

  function at(t: number): QpSolution {
    if (!covered || !(t >= Math.min(from, covered.reached) && t <= Math.max(from, covered.reached))) {
      throw new RangeError(`t = ${t} is outside the path, which ended with the status "${status}".`);
    }
    if (!Number.isFinite(t)) {
      const last = changes.at(-1)?.at ?? from;
      const [near, far] = [1, 2].map((multiple) => at(last + Math.sign(t) * multiple * (1 + Math.abs(last))));
      return limitOf(near, far);
    }
    const sets = covered.first.sets.slice();
    for (const change of changes)
      if (Math.abs(change.at - from) < Math.abs(t - from)) sets[change.variable] = change.to;
    const vectors = vectorsAt(program, t);
    // Where two bounds meet, rounding may have crossed them.
    vectors.upper = vectors.upper.map((high, j) => Math.max(high, vectors.lower[j]));
    vectors.rowUpper = vectors.rowUpper.map((high, row) => Math.max(high, vectors.rowLower[row]));
    const guess = { ...covered.first, sets };
    const solved = solveIfDefinite(program, vectors, {}, guess) ?? solveByPivots(program, vectors, {}, guess);
    if (solved.status !== 'complete')
      throw new RangeError(`The optimum at t = ${t} cannot be resolved: "${solved.status}".`);
    return solved;
  }
  const breakpoints = distinctBreakpoints(events.map((event) => event.at));
  return {
    status,
    range: covered && [from, covered.reached],
    breakpoints,
    events,
    at,
    methods,
    steps,
    warnings: program.warnings,
    ...(ray && { ray }),
  };
}
