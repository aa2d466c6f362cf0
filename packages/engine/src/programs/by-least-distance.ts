import type { SolverSettings } from '../problem/vocabulary.js';
import { ROUNDING_ERROR } from '../tolerances.js';
import { type ActiveRows, type State, withActiveRows } from './least-distance/active-rows.js';
import { DualSearch, StepCounter } from './least-distance/dual-search.js';
import { DualTrace } from './least-distance/dual-trace.js';
import type { Point } from './matrices.js';
import { haveCrossed, proveInfeasible } from './proofs.js';
import { type Checked, type Vectors, vectorsAt, vectorsBeyond } from './read-program.js';
import { describeOptimum, type QpFailure, type QpRun, type QpSolution, type Traced } from './results.js';

/** What could not be proven has the status `'precision-limit'`, and its point may still be a good start. */
interface Outcome {
  readonly result: QpSolution | QpFailure;
  readonly point: Point;
}

function provenRay(program: Checked, vectors: Vectors, active: ActiveRows, ray?: number[]): number[] | undefined {
  const rows = Float64Array.from(active.lengths.slice(active.size), (length) => 1 / length);
  const scaled = ray && rows.map((scale, row) => ray[row] / scale);
  const proof = scaled && proveInfeasible(program, vectors, { rows }, scaled);
  return proof && Array.from(proof);
}

function search(program: Checked, active: ActiveRows, state: State, counter: StepCounter, start?: Point): Outcome {
  const dual = new DualSearch(active, state, counter);
  const status = dual.run(start?.sets);
  const point = active.pointOf(state);
  const run: QpRun = { methods: ['least-distance'], steps: counter.steps, warnings: program.warnings };
  if (status === 'complete') {
    const { optimum, error } = describeOptimum(program, state.vectors, point, run);
    if (error <= ROUNDING_ERROR) return { result: optimum, point };
  }
  const ray = provenRay(program, state.vectors, active, dual.ray);
  const proven = ray ? 'infeasible' : status === 'cancelled' || status === 'step-limit' ? status : 'precision-limit';
  return { result: { status: proven, lastPoint: [...point.x], ...(ray && { ray }), ...run }, point };
}

/** Gives nothing where this method does not apply. Otherwise Q is definite. */
export function solveByLeastDistance(
  program: Checked,
  vectors: Vectors,
  settings: SolverSettings,
  start?: Point,
): Outcome | undefined {
  if (haveCrossed(vectors)) return undefined;
  return withActiveRows(program, (active) =>
    search(program, active, active.stateOf(vectors), new StepCounter(settings), start),
  );
}

/** Likewise for a path. */
export function traceByLeastDistance(
  program: Checked,
  [from, to]: readonly [number, number],
  settings: SolverSettings,
  start?: Point,
): Traced | undefined {
  const vectors = vectorsAt(program, from);
  if (haveCrossed(vectors)) return undefined;
  return withActiveRows(program, (active): Traced => {
    const [state, counter] = [active.stateOf(vectors), new StepCounter(settings)];
    const { result } = search(program, active, state, counter, start);
    if (result.status !== 'complete')
      return { status: result.status, steps: result.steps, changes: [], ray: result.ray };
    const trace = new DualTrace(program, active, state, from, to);
    const first = active.pointOf(state);
    const status = trace.run(counter);
    const ray = trace.ray && provenRay(program, vectorsBeyond(program, trace.t, to), active, trace.ray);
    return {
      status: status === 'infeasible' && !ray ? 'precision-limit' : status,
      steps: counter.steps,
      changes: trace.changes,
      covered: { first, reached: trace.t },
      ray,
    };
  });
}
