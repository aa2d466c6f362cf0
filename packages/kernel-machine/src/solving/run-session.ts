import type { Guess } from '@pathwise/engine';
import { FeatureTable } from '../kernels/feature-table.js';
import type { Dual } from '../problem/dual.js';
import { failure, withinKernelMemory } from './failure.js';
import { makeRoom } from './session-cache.js';
import { Session } from './session.js';
import { smoothedStart } from './smoothed-start.js';

export function openSession(dual: Dual, spareRows: number, mayCentre = true): Session {
  makeRoom();
  return withinKernelMemory(() => new Session(dual, spareRows, mayCentre));
}

/** Runs `work`, and closes the session if it fails. */
export function guarded<Result>(session: Session, work: () => Result): Result {
  try {
    return withinKernelMemory(work);
  } catch (error) {
    session.close();
    throw error;
  }
}

/** Brings a session's solver to the optimum of its dual, from nothing or from a guess in the dual's order. */
export function startSession(dual: Dual, session: Session, guess?: Guess): void {
  const { data } = session;
  if (
    !data.upper.every(
      (high, i) => Number.isFinite(data.cost[i]) && (high < Infinity || i >= data.upper.length - dual.slacks.length),
    )
  ) {
    throw failure(dual, 'precision-limit');
  }
  const { arena, table } = session.workspace;
  const smoothed =
    !guess?.sets &&
    table instanceof FeatureTable &&
    smoothedStart(arena, table, dual, session.solver.settings.isCancelled);
  const start = smoothed || guess;
  const status = session.solver.start(data, start && session.spread(start));
  if (status !== 'complete') throw failure(dual, status);
}
