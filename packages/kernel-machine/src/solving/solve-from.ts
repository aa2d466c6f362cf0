import { FREE, LOWER } from '@pathwise/engine';
import { WIDEST_FOR_UPDATES } from '@pathwise/engine/internal';
import { collect, MOST_PARKED, zeros } from '@pathwise/linalg';
import { rankLimitOf } from '../kernels/low-rank.js';
import { carryOver, haveSameCurvatures, haveSamePatterns, isUnchanged, matchMembers } from '../problem/comparison.js';
import { type Dual, formulate, upperOf } from '../problem/dual.js';
import type { Part } from '../problem/parts.js';
import type { Problem } from '../problem/problem.js';
import { failure } from './failure.js';
import type { Machine } from './machine.js';
import { readMachine } from './reading/read-machine.js';
import { withRetries } from './retry.js';
import { usualBasis } from './sessions/room.js';
import { guarded, openSession, startSession } from './sessions/run-session.js';
import type { Session } from './sessions/session.js';
import { type Call, type Outcome, solveAfresh, solvePooled, spareRows } from './solve-afresh.js';

/** Takes a session that has admitted a dual to its optimum, or to that of another on the same rows, which it returns. */
export type Steering = (dual: Dual, session: Session) => Dual;

/** How to get from an earlier solution to a new one. */
export interface Route {
  /** Take it only as descent's start, which is quicker than a homotopy over a long way. */
  readonly leaps?: boolean;
  readonly steer?: Steering;
}

const goStraight: Steering = (dual, session) => {
  const status = session.solver.moveTo(session.data);
  if (status !== 'complete') throw failure(dual, status);
  return dual;
};

/** An earlier machine's α in the order of a dual with the same patterns. Where bounds hold much of them, they grow with C. */
export function carriedPoint({ dual: before, x }: Machine, dual: Dual, matches: Int32Array): Float64Array {
  const point = carryOver(x, matches, before, new Float64Array(dual.margins.length + dual.slacks.length));
  let [mass, held] = [0, 0];
  for (let i = 0; i < x.length; i++) {
    mass += x[i];
    if (x[i] === upperOf(before, i)) held += x[i];
  }
  const scales =
    held > 0.3 * mass || dual.C < before.C || dual.system.constraints.some(({ rightSide }) => rightSide !== 0);
  return scales ? point.map((value) => (value / before.C) * dual.C) : point;
}

/**
 * The same optimum for a part that differs only by rows whose α is 0. Nothing, if the only row that had so many hinges has gone.
 */
export function carried(machine: Machine, problem: Problem, part: Part): Machine | undefined {
  const before = machine.dual;
  // Ids increase, so a row that came would be the last.
  const lastOf = (dual: Dual): number => dual.problem.set.ids[dual.part.members.at(-1) as number];
  const same = { ...before, problem, part };
  if (part.members.length === before.part.members.length && lastOf(same) === lastOf(before))
    return { ...machine, dual: same, methods: [] };
  const dual = formulate(problem, part);
  if (dual.layers !== before.layers) return undefined;
  const matches = matchMembers(before, dual);
  const length = dual.margins.length + dual.slacks.length;
  return {
    ...machine,
    dual,
    x: carryOver(machine.x, matches, before, zeros(Float64Array, length)),
    sets: carryOver(machine.sets, matches, before, zeros(Int8Array, length).fill(LOWER)),
    gradients:
      machine.gradients && carryOver(machine.gradients, matches, before, zeros(Float64Array, length).fill(NaN)),
    methods: [],
  };
}

/** Lets a machine that is still optimal take the place of an earlier one, and its session. */
export function succeed(previous: Machine, machine: Machine): Outcome {
  collect<Session>(previous)?.parkFor(machine, true);
  return { machine, steps: 0, refitted: false };
}

/** How an earlier machine can serve a new dual. */
export interface Origin {
  readonly previous: Machine;
  readonly matches: Int32Array;
  /** It is the optimum still, it can be moved to the optimum, or it is only a guess for a refit. */
  readonly use: 'stays' | 'moves' | 'guess';
}

/** Nothing, if its variables mean something else. */
export function originOf(previous: Machine, dual: Dual, { leaps }: Route): Origin | undefined {
  const before = previous.dual;
  const matches = matchMembers(before, dual);
  if (!haveSamePatterns(before, dual, matches)) return undefined;
  const { options, set } = dual.problem;
  const earlierKernel = before.problem.options.kernel;
  const hasSameQ =
    (earlierKernel === options.kernel || JSON.stringify(earlierKernel) === JSON.stringify(options.kernel)) &&
    before.constant === dual.constant &&
    // Landmarks depend on every row, so a low-rank kernel changes with any of them.
    !rankLimitOf(options) &&
    !previous.landmarks &&
    haveSameCurvatures(before, dual, matches);
  if (leaps || !hasSameQ) return { previous, matches, use: 'guess' };
  if (previous.isProven && isUnchanged(before, dual, matches)) return { previous, matches, use: 'stays' };
  // Positions, by which a precomputed kernel is read, change with every update, so old and new rows cannot share a table.
  const sharesTable = options.kernel.type !== 'precomputed' && set.width === before.problem.set.width;
  return { previous, matches, use: sharesTable ? 'moves' : 'guess' };
}

/** A move opens the new rows' bounds, closes the removed rows', and takes along everything else that changed. */
export function solveFrom(
  { previous, matches, use }: Origin,
  dual: Dual,
  call: Call,
  { steer = goStraight }: Route,
): Outcome {
  const before = previous.dual;
  const restart = (): Outcome => solveAfresh(dual, call, { x: carriedPoint(previous, dual, matches) });
  if (use === 'stays' && steer === goStraight) return succeed(previous, { ...previous, dual, methods: [] });
  let parked = collect<Session>(previous);
  // A steering may find work where the dual has none.
  if (use === 'stays' && !parked) return succeed(previous, { ...previous, dual, methods: [] });
  if (use === 'guess') {
    parked?.close();
    return restart();
  }

  // New bounds move most α of every pair. With too many pairs to keep their factors, descent is the shorter way.
  const movesBounds = dual.C !== before.C || dual.problem.options.classWeights === 'balanced';
  if (movesBounds && !parked && dual.problem.parts.length > MOST_PARKED) return restart();
  const pooled = !parked && steer === goStraight && solvePooled(dual, call, previous);
  if (pooled) return pooled;
  const admits = (session: Session): boolean => guarded(session, () => session.admit(dual));
  const reopen = (basis: number): Session | undefined => {
    const added = matches.reduce((count, match) => count + Number(match < 0), 0);
    const session = openSession(before, { spare: added + spareRows(before, 0.25), basis });
    guarded(session, () => {
      call.attach(session);
      // Where C moves, so does every α on a bound, and the gradient would only bring its rounding errors along.
      startSession(before, session, {
        x: previous.x,
        known: previous.isProven && dual.C === before.C ? previous : undefined,
      });
    });
    return admits(session) ? session : void session.close();
  };
  if (parked && !admits(parked)) parked = void parked.close();
  const free = parked ? 0 : previous.sets.reduce((count, place) => count + Number(place === FREE), 0);
  const move = (basis: number): Outcome => {
    const session = parked ?? reopen(basis);
    parked = undefined;
    if (!session) return restart();
    return guarded(session, () => {
      const stepsBefore = session.solver.steps;
      call.attach(session);
      const machine = readMachine(steer(dual, session), session);
      session.parkFor(machine, true);
      return { machine, steps: session.solver.steps - stepsBefore, refitted: false };
    });
  };
  return withRetries(dual, move, {
    basis: usualBasis(matches.length) + Math.min(free, WIDEST_FOR_UPDATES),
    // The rounding errors that larger α have left behind can outweigh what remains, or pass for a w of 0.
    otherwise: steer === goStraight ? () => solveAfresh(dual, call) : undefined,
    doubted: 'NO_SOLUTION',
  });
}
