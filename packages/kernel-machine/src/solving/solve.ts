import type { RunControls } from '@pathwise/core';
import { checkpoint, poller } from '@pathwise/core/authoring';
import type { SolverSettings } from '@pathwise/engine';
import { makeRoom } from '@pathwise/linalg';
import { checkFeasible, formulate } from '../problem/dual.js';
import type { Part } from '../problem/parts.js';
import type { Problem } from '../problem/problem.js';
import type { Machine, Solution } from './machine.js';
import { SharedWorkspace } from './sessions/shared-workspace.js';
import { type Call, solveAfresh } from './solve-afresh.js';
import { carried, originOf, type Route, solveFrom, succeed } from './solve-from.js';

/** An earlier solution, and how to get from it to the new one. */
export interface Start extends Route {
  readonly solution: Solution;
  /** Those of its machines that are known to be optimal still, since only rows whose α is 0 have come and gone. */
  readonly unmoved?: ReadonlySet<Machine>;
}

/** `factors` holds the engine to pivots or to descent, where by default it chooses. */
interface SolveRequest extends Pick<SolverSettings, 'factors'> {
  readonly start?: Start;
  readonly parts?: readonly Part[];
}

/** Solves the machines of a problem, by default all, each from its counterpart in `start` where it has one. */
export function solve(
  problem: Problem,
  controls: RunControls,
  { start, parts = problem.parts, factors }: SolveRequest = {},
): { solution: Solution; steps: number; refitted: boolean } {
  const keyOf = ({ ranked }: Problem, { pair }: Part): string => JSON.stringify(pair ?? ranked);
  const earlier = new Map(
    start?.solution.machines.map((machine) => [keyOf(start.solution.problem, machine.dual.part), machine]),
  );
  // Every dual is checked before any is solved.
  const tasks = parts.map((part) => {
    const previous = earlier.get(keyOf(problem, part));
    const kept = previous && start?.unmoved?.has(previous) ? carried(previous, problem, part) : undefined;
    const dual = kept?.dual ?? formulate(problem, part);
    if (!kept) checkFeasible(dual);
    return { previous, kept, dual };
  });
  let [finished, fraction, steps, refitted] = [0, 0, 0, false];
  let shared: SharedWorkspace | undefined;
  const call: Call = {
    attach(session) {
      const first = session.solver.steps;
      const { solver } = session;
      // A session that is being updated still has the progress of its fit.
      const progress = (): number => (finished + (start ? 0 : solver.progress)) / parts.length;
      session.control(
        poller(controls, () => ({
          fraction: (fraction = Math.max(fraction, progress())),
          steps: steps + solver.steps - first,
        })),
        factors,
      );
    },
  };
  // Machines that are solved afresh take turns in one workspace. One that moves has a session of its own.
  if (problem.parts.length > 1)
    call.share = (dual) => (shared ??= (makeRoom(), new SharedWorkspace(problem, dual, false)));
  try {
    const machines = tasks.map(({ previous, kept, dual }, index) => {
      if (previous && kept) return succeed(previous, kept).machine;
      fraction = (finished = index) / parts.length;
      checkpoint(controls, { fraction, steps });
      const origin = start && previous && originOf(previous, dual, start);
      const outcome = start && origin ? solveFrom(origin, dual, call, start) : solveAfresh(dual, call);
      steps += outcome.steps;
      refitted ||= outcome.refitted;
      return outcome.machine;
    });
    checkpoint(controls, { fraction: 1, steps });
    return { solution: { problem, machines }, steps, refitted };
  } finally {
    shared?.close();
  }
}
