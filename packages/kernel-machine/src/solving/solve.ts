import { checkpoint, poller, type RunControls } from '@pathwise/core';
import { type Guess, LOWER } from '@pathwise/engine';
import { carryOver, haveSamePatterns, isUnchanged, matchMembers } from '../problem/comparison.js';
import { checkFeasible, type Dual, formulate } from '../problem/dual.js';
import type { Part } from '../problem/parts.js';
import type { Problem } from '../problem/problem.js';
import { failure } from './failure.js';
import type { Machine, Solution } from './machine.js';
import { readMachine } from './read-machine.js';
import { guarded, openSession, startSession } from './run-session.js';
import { collect, park } from './session-cache.js';
import type { Session } from './session.js';

interface Outcome {
  readonly machine: Machine;
  readonly steps: number;
  readonly refitted: boolean;
}

/** Takes a session that has admitted a dual to its optimum, or to that of another on the same rows, which it returns. */
export type Steering = (dual: Dual, session: Session) => Dual;

const goStraight: Steering = (dual, session) => {
  const status = session.solver.moveTo(session.data);
  if (status !== 'complete') throw failure(dual, status);
  return dual;
};

/** An earlier solution, and how to get from it to the new one. */
export interface Start {
  readonly solution: Solution;
  /** Take it only as SMO's start, which is quicker than a homotopy over a long way. */
  readonly leaps?: boolean;
  readonly steer?: Steering;
}

/** Makes a session poll for cancellation and report progress. */
type Attach = (session: Session) => void;

/** Room for later rows. A session is rebuilt when it runs out, so a model that is being updated gets more than a fit. */
const spareRows = (dual: Dual, share: number): number => 16 + Math.ceil(share * dual.part.members.length);

function solveAfresh(dual: Dual, attach: Attach, guess?: Guess): Outcome {
  const session = openSession(dual, spareRows(dual, 0.125));
  return guarded(session, () => {
    attach(session);
    startSession(dual, session, guess);
    const machine = readMachine(dual, session);
    session.control(undefined);
    park(session, machine, false);
    return { machine, steps: session.solver.steps, refitted: true };
  });
}

/** One homotopy opens the new rows' bounds, closes the removed rows', and moves everything else that changed. */
function solveFrom(previous: Machine, dual: Dual, attach: Attach, { leaps, steer = goStraight }: Start): Outcome {
  const before = previous.dual;
  const matches = matchMembers(before, dual);
  if (!haveSamePatterns(before, dual, matches)) return solveAfresh(dual, attach);
  const length = dual.margins.length + dual.slacks.length;
  const { options } = dual.problem;
  const hasSameKernel =
    JSON.stringify(before.problem.options.kernel) === JSON.stringify(options.kernel) &&
    before.constant === dual.constant;
  // Landmarks depend on every row, so a low-rank kernel changes with any of them.
  if (leaps || !hasSameKernel || options.approximateRank || previous.landmarks) {
    const x = carryOver(previous.x, matches, before, new Float64Array(length));
    return solveAfresh(dual, attach, { x: x.map((value) => (value / before.C) * dual.C) });
  }

  let parked = collect(previous);

  if (!parked && previous.isProven && isUnchanged(before, dual, matches))
    return { machine: { ...previous, dual }, steps: 0, refitted: false };
  const admits = (session: Session): boolean => guarded(session, () => session.admit(dual));
  if (parked && !admits(parked)) parked = void parked.close();
  const added = matches.reduce((count, match) => count + Number(match < 0), 0);
  if (!parked && options.kernel.type !== 'precomputed' && dual.problem.set.width === before.problem.set.width) {
    const reopened = openSession(before, added + spareRows(before, 0.25));
    guarded(reopened, () => {
      attach(reopened);
      startSession(before, reopened, { sets: previous.sets, multipliers: Float64Array.from(previous.multipliers) });
    });
    parked = admits(reopened) ? reopened : void reopened.close();
  }

  const session = parked ?? openSession(dual, spareRows(dual, 0.25));
  return guarded(session, () => {
    const stepsBefore = session.solver.steps;
    attach(session);
    if (!parked) {
      // The old rows cannot be laid out beside the new, so the homotopy starts from the old basis alone.
      const sets = carryOver(previous.sets, matches, before, new Int8Array(length).fill(LOWER));
      startSession(dual, session, { sets, multipliers: Float64Array.from(previous.multipliers) });
    }
    const machine = readMachine(parked ? steer(dual, session) : dual, session);
    session.control(undefined);
    park(session, machine, true);
    return { machine, steps: session.solver.steps - stepsBefore, refitted: false };
  });
}

/** Solves every machine of a problem, each from its counterpart in `start` where it has one. */
export function solve(
  problem: Problem,
  controls: RunControls,
  start?: Start,
): { solution: Solution; steps: number; refitted: boolean } {
  const keyOf = ({ ranked }: Problem, { pair }: Part): string => JSON.stringify(pair ?? ranked);
  const earlier = new Map(
    start?.solution.machines.map((machine) => [keyOf(start.solution.problem, machine.dual.part), machine]),
  );
  const duals = problem.parts.map((part) => formulate(problem, part));
  duals.forEach(checkFeasible);
  let steps = 0;
  let refitted = false;
  const machines = duals.map((dual, index) => {
    const fraction = index / duals.length;
    checkpoint(controls, { fraction, steps });
    const attach: Attach = (session) => {
      const first = session.solver.steps;
      session.control(poller(controls, () => ({ fraction, steps: steps + session.solver.steps - first })));
    };
    const counterpart = earlier.get(keyOf(problem, dual.part));
    const outcome = start && counterpart ? solveFrom(counterpart, dual, attach, start) : solveAfresh(dual, attach);
    steps += outcome.steps;
    refitted ||= outcome.refitted;
    return outcome.machine;
  });
  checkpoint(controls, { fraction: 1, steps });
  return { solution: { problem, machines }, steps, refitted };
}
