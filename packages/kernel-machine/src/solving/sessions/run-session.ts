import { makeRoom } from '@pathwise/linalg';
import type { Dual } from '../../problem/dual.js';
import { failure, withinKernelMemory } from '../failure.js';
import { equipmentOf } from './equipment.js';
import { solverBytes } from './room.js';
import { Session, type Start } from './session.js';
import { openWorkspace } from './workspace.js';

export interface SessionRequest {
  /** The number of rows that may be added later. */
  readonly spare?: number;
  /** The largest basis to have room for. */
  readonly basis?: number;
  readonly mayCentre?: boolean;
}

/** A session with a workspace of its own. */
export function openSession(dual: Dual, { spare = 0, basis, mayCentre = true }: SessionRequest): Session {
  makeRoom();
  const { members } = dual.part;
  const capacity = members.length + spare;
  const furtherBytes = (rank: number): number => solverBytes(dual, capacity, rank, basis);
  return withinKernelMemory(() => {
    const workspace = openWorkspace(dual, { spare, mayCentre, furtherBytes });
    return new Session(dual, { workspace, capacity, slots: members.map((_, k) => k) });
  });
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
export function startSession(dual: Dual, session: Session, guess?: Start): void {
  const { solver, data, workspace } = session;
  const equipment = workspace.features ? undefined : equipmentOf.get(dual.problem.description);
  const start = guess ?? equipment?.jointStart(dual, solver.settings.isCancelled);
  if (start !== guess) solver.methods.add('admm');
  const status = solver.start(data, start && session.spread(start));
  if (status !== 'complete') throw failure(dual, status);
}
