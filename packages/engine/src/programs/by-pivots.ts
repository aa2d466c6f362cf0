import type { SetChange, SolverSettings, Status } from '../problem/vocabulary.js';
import { ACCEPTED_ERROR, REFINED_RESIDUAL } from '../tolerances.js';
import type { Point } from './matrices.js';
import { haveCrossed, proveDescent, proveInfeasible } from './proofs.js';
import { type Checked, type Vectors, vectorsAt, vectorsBeyond } from './read-program.js';
import { describeOptimum, type QpFailure, type QpRun, type QpSolution, type Traced } from './results.js';
import { equilibrate, noScaling } from './scaling.js';
import { StandardForm } from './standard-form.js';

/** The forms to try, best first. Without rows there is nothing to equilibrate. */
function* formsOf(program: Checked): Generator<StandardForm> {
  if (program.A.height > 0) yield new StandardForm(program, equilibrate(program));
  yield new StandardForm(program, noScaling(program));
}

interface Attempt {
  readonly status: Status;
  readonly point: Point;
  readonly ray?: Float64Array;
}

/** One optimum of a program, where every outcome is checked against the caller's own numbers before it is believed. */
class Search {
  steps = 0;

  constructor(
    private readonly program: Checked,
    private readonly vectors: Vectors,
    private readonly settings: SolverSettings,
  ) {}

  /** Tries a form, and then once more from where that ended, with a fresh factor. */
  run(form: StandardForm, start?: Point): QpSolution | QpFailure {
    const first = this.#attempt(form, this.vectors, start);
    const result = this.#judge(form, first);
    const worstOf = ({ residuals }: QpSolution): number => Math.max(...Object.values(residuals));
    const isFinal =
      result.status === 'complete' ? worstOf(result) <= REFINED_RESIDUAL : result.status !== 'precision-limit';
    if (isFinal || !first.point.x.every(Number.isFinite)) return result;
    const second = this.#judge(form, this.#attempt(form, this.vectors, first.point, first.status === 'complete'));
    const isWorse = result.status === 'complete' && (second.status !== 'complete' || worstOf(second) > worstOf(result));
    return { ...(isWorse ? result : second), steps: this.steps };
  }

  #attempt(form: StandardForm, vectors: Vectors, from?: Point, solvesOnBasis = false): Attempt {
    const data = form.dataOf(vectors);
    const guess = form.guessFrom(data, from);
    return form.withSolver(this.settings, (solver) => {
      const status = solver.start(data, solvesOnBasis && guess?.sets ? { ...guess, refines: true } : guess);
      this.steps += solver.steps;
      return { status, point: form.pointOf(solver), ray: solver.ray };
    });
  }

  #judge(form: StandardForm, { status, point, ray }: Attempt): QpSolution | QpFailure {
    const { program, vectors } = this;
    const run: QpRun = { methods: ['pivots'], steps: this.steps, warnings: program.warnings };
    const failure = (outcome: QpFailure['status'], proof?: Float64Array, at = point): QpFailure => ({
      status: outcome,
      lastPoint: Array.from(at.x),
      ...(proof && { ray: Array.from(proof) }),
      ...run,
    });
    if (status === 'complete') {
      const { optimum, error } = describeOptimum(program, vectors, point, run);
      return error <= ACCEPTED_ERROR ? optimum : failure('precision-limit');
    }
    if (status === 'infeasible' && !haveCrossed(vectors)) {
      const proof = ray && proveInfeasible(program, vectors, form.scaling, ray);
      return failure(proof ? status : 'precision-limit', proof);
    }
    if (status !== 'unbounded') return failure(status);
    const proof = ray && proveDescent(program, vectors, form.scaling, ray);
    if (!proof) return failure('precision-limit');
    // A direction of descent proves nothing unless some point is feasible. Without costs, that is all there is to find.
    const costless = new Search(program, { ...vectors, c: vectors.c.map(() => 0) }, this.settings).run(form);
    return costless.status === 'complete' ? { ...failure(status, proof), lastPoint: costless.x } : costless;
  }
}

/** Q must have been found convex, at least within its rounding. */
export function solveByPivots(
  program: Checked,
  vectors: Vectors,
  settings: SolverSettings,
  start?: Point,
): QpSolution | QpFailure {
  const search = new Search(program, vectors, settings);
  let result: QpSolution | QpFailure | undefined;
  for (const form of formsOf(program)) {
    result = search.run(form, result ? undefined : start);
    if (result.status !== 'precision-limit') break;
  }
  return result as QpSolution | QpFailure;
}

/** Follows the path from `origin`, which is the optimum at `from`. */
export function traceByPivots(
  program: Checked,
  [from, to]: readonly [number, number],
  settings: SolverSettings,
  origin: Point,
): Traced {
  const [form] = formsOf(program);
  const size = origin.x.length;
  return form.withSolver(settings, (solver): Traced => {
    const data = form.dataOf(vectorsAt(program, from));
    const started = solver.start(data, form.guessFrom(data, origin));
    if (started !== 'complete')
      return { status: started === 'cancelled' ? started : 'precision-limit', steps: solver.steps, changes: [] };
    const first = { ...origin, sets: form.setsOf(solver.sets) };
    const changes: SetChange[] = [];
    const knots = solver.follow(form.line, from, to);
    let next = knots.next();
    for (; !next.done; next = knots.next())
      for (const change of next.value.changes)
        changes.push(
          change.variable < size ? change : { ...change, variable: size + form.slackRows[change.variable - size] },
        );
    const { status, reached } = next.value;
    const traced = { status, steps: solver.steps, changes, covered: { first, reached } };
    const beyond = vectorsBeyond(program, reached, to);
    if (status === 'infeasible' ? haveCrossed(beyond) : status !== 'unbounded') return traced;
    const prove = status === 'infeasible' ? proveInfeasible : proveDescent;
    const proof = solver.ray && prove(program, beyond, form.scaling, solver.ray);
    return proof ? { ...traced, ray: Array.from(proof) } : { ...traced, status: 'precision-limit' };
  });
}
