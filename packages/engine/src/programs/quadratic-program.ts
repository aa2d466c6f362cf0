import { Arena } from '@pathwise/linalg';
import { distinctBreakpoints } from '../homotopy/breakpoints.js';
import { type QuadraticProgram, readLine, readStructure } from './dense-problem.js';
import { ParametricSolver } from '../solver.js';
import {
  dataAt,
  INDEX_SETS,
  type IndexSet,
  type QpData,
  type SetChange,
  type SolverSettings,
  type Status,
} from '../problem/vocabulary.js';

export interface QpOptions {
  /** Polled between blocks of steps. */
  readonly signal?: { readonly aborted: boolean };
  readonly maxSteps?: number;
  readonly fullPricing?: boolean;
}

export interface QpOptimum {
  readonly status: 'complete';
  readonly x: number[];
  /** The λ for which Qx + c + Aᵀλ vanishes on the free variables. */
  readonly multipliers: number[];
  readonly objective: number;
  readonly sets: IndexSet[];
}

export type QpResult = QpOptimum | { readonly status: Exclude<Status, 'complete'> };

export interface QpEvent {
  readonly at: number;
  readonly variable: number;
  readonly from: IndexSet;
  readonly to: IndexSet;
}

export interface QpPath {
  readonly status: Status;
  /** What was covered, in the order asked for. Absent if there is no optimum at the start. */
  readonly range?: readonly [number, number];
  /** In the order in which they were met. */
  readonly breakpoints: readonly number[];
  readonly events: readonly QpEvent[];
  /** Throws outside `range`. */
  at(t: number): QpOptimum;
}

type Workspace = <Result>(work: (solver: ParametricSolver) => Result) => Result;

function workspaceFor(problem: QuadraticProgram, { signal, maxSteps, fullPricing }: QpOptions): Workspace {
  const structureIn = readStructure(problem);
  const variables = problem.c.length;
  const equalities = problem.A?.length ?? 0;
  const matrixBytes = problem.Q ? 8 * variables ** 2 : 0;
  const bytes = (basisSize: number): number =>
    matrixBytes + ParametricSolver.bytesNeeded(variables, equalities, basisSize);
  const settings: SolverSettings = {
    factors: true,
    maxSteps,
    fullPricing,
    isCancelled: () => signal?.aborted ?? false,
  };
  return <Result>(work: (solver: ParametricSolver) => Result): Result => {
    const arena = new Arena(bytes(variables + equalities), bytes(0));
    try {
      return work(new ParametricSolver(arena, structureIn(arena), settings));
    } finally {
      arena.close();
    }
  };
}

function readOptimum(solver: ParametricSolver, { cost, rightSide }: QpData): QpOptimum {
  const { x, gradient, multipliers } = solver;
  // xᵀQx = xᵀ(gradient − c) − λᵀb
  const twice = x.reduce((sum, value, i) => sum + value * (gradient[i] + cost[i]), 0);
  const objective = multipliers.reduce((sum, value, row) => sum - value * rightSide[row], twice) / 2;
  const sets = Array.from(solver.sets, (set) => INDEX_SETS[set]);
  return { status: 'complete', x: Array.from(x), multipliers: Array.from(multipliers), objective, sets };
}

/** Solves the program at t = 0. */
export function solveQp(problem: QuadraticProgram, options: QpOptions = {}): QpResult {
  const { base } = readLine(problem);
  return workspaceFor(
    problem,
    options,
  )((solver) => {
    const status = solver.start(base);
    return status === 'complete' ? readOptimum(solver, base) : { status };
  });
}

/** Follows the optimum from the first end of `range`, which must be finite, to the second. */
export function traceQp(problem: QuadraticProgram, range: readonly [number, number], options: QpOptions = {}): QpPath {
  const [from, to] = range;
  if (!Number.isFinite(from) || typeof to !== 'number' || Number.isNaN(to)) {
    throw new RangeError(`A range runs from a finite number to a number, not from ${from} to ${to}.`);
  }
  const line = readLine(problem);
  const withSolver = workspaceFor(problem, options);
  const changes: SetChange[] = [];
  let firstSets = new Int8Array(0);
  const { status, reached } = withSolver((solver) => {
    const started = solver.start(dataAt(line, from));
    if (started !== 'complete') return { status: started, reached: undefined };
    firstSets = solver.sets.slice();
    const knots = solver.follow(line, from, to);
    for (let next = knots.next(); ; next = knots.next()) {
      if (next.done) return next.value;
      changes.push(...next.value.changes);
    }
  });

  const events = changes
    .map(({ at, variable, from: left, to: joined }) => ({
      at,
      variable,
      from: INDEX_SETS[left],
      to: INDEX_SETS[joined],
    }))
    .filter((event) => event.from !== event.to);
  return {
    status,
    range: reached === undefined ? undefined : [from, reached],
    breakpoints: distinctBreakpoints(events.map(({ at }) => at)),
    events,
    at(t) {
      if (reached === undefined || !Number.isFinite(t) || t < Math.min(from, reached) || t > Math.max(from, reached)) {
        throw new RangeError(`t = ${t} is outside the path, which ended with the status "${status}".`);
      }
      const sets = firstSets.slice();
      for (const change of changes)
        if (Math.abs(change.at - from) < Math.abs(t - from)) sets[change.variable] = change.to;
      const data = dataAt(line, t);
      // Where two bounds meet, rounding may have crossed them.
      data.upper.forEach((high, i) => (data.upper[i] = Math.max(high, data.lower[i])));
      return withSolver((solver) => {
        solver.settings = { factors: true };
        const solved = solver.start(data, { sets });
        if (solved !== 'complete') throw new RangeError(`The optimum at t = ${t} cannot be resolved: "${solved}".`);
        return readOptimum(solver, data);
      });
    },
  };
}
