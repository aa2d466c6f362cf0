import { isPathwiseError } from '@pathwise/core';
import { type Machine, signedGram } from './machine.js';
import { Session, setsOfSlacks, type WarmStart } from './session.js';

/** Smaller machines are factored again sooner than it is worth holding memory for. */
const FEWEST_KEPT_ROWS = 200;
const MOST_KEPT_SESSIONS = 3;

export interface Solved {
  readonly slacks: Float64Array;
  readonly steps: number;
}

/** The latest sessions, by the slacks at which they rest. The garbage collector may take any of them. */
let kept: { slacks: WeakRef<Float64Array>; session: WeakRef<Session> }[] = [];

function keep(session: Session, slacks: Float64Array): void {
  kept.push({ slacks: new WeakRef(slacks), session: new WeakRef(session) });
  if (kept.length > MOST_KEPT_SESSIONS) kept.shift()?.session.deref()?.close();
}

/** A session serves once, so clones of a model never share one. */
function take(slacks: Float64Array): Session | undefined {
  const entry = kept.find((candidate) => candidate.slacks.deref() === slacks);
  kept = kept.filter((candidate) => candidate !== entry);
  return entry?.session.deref();
}

function run(session: Session, keeps: boolean, work: () => Float64Array | undefined): Solved | undefined {
  const stepsBefore = session.steps;
  let slacks: Float64Array | undefined;
  try {
    slacks = work();
    return slacks && { slacks, steps: session.steps - stepsBefore };
  } finally {
    if (slacks && keeps) keep(session, slacks);
    else session.close();
  }
}

export interface SolveSettings {
  readonly warm?: WarmStart;
  /** S, from a caller that solves many times. Its solutions hold no session for updates. */
  readonly gram?: readonly Float64Array[];
  readonly isCancelled?: () => boolean;
}

export function solveMachine(machine: Machine, C: number, settings: SolveSettings): Solved {
  const { warm, gram, isCancelled = () => false } = settings;
  const { length } = machine.members;
  const keeps = !gram && length >= FEWEST_KEPT_ROWS;
  const spare = keeps ? 64 + (length >> 4) : 0;
  const session = new Session(machine, C, gram ?? signedGram(machine), spare);
  return run(session, keeps, () => session.start(warm, isCancelled)) as Solved;
}

/** Moves a solution to another machine of the same pair. `hasSameOptions` says that only rows changed. */
export function updateMachine(
  before: { readonly machine: Machine; readonly slacks: Float64Array },
  machine: Machine,
  C: number,
  hasSameOptions: boolean,
  isCancelled: () => boolean,
): Solved {
  const placeOfId = new Map(before.machine.members.map((position, i) => [before.machine.set.ids[position], i]));
  const sources = Int32Array.from(machine.members, (position) => placeOfId.get(machine.set.ids[position]) ?? -1);
  const isUntouched =
    sources.length === placeOfId.size &&
    sources.every((source, i) => source === i && before.machine.rootWeights[i] === machine.rootWeights[i]);
  if (hasSameOptions && isUntouched) return { slacks: before.slacks, steps: 0 };

  const session = hasSameOptions ? take(before.slacks) : undefined;
  try {
    const moved = session && run(session, true, () => session.move(machine, sources, isCancelled));
    if (moved) return moved;
  } catch (error) {
    // A fresh factor may succeed where one that has seen many updates does not.
    if (!isPathwiseError(error) || error.code !== 'PRECISION_LIMIT') throw error;
  }
  const slacks = Float64Array.from(sources, (source) => (source < 0 ? 0 : before.slacks[source]));
  return solveMachine(machine, C, { warm: { slacks, sets: setsOfSlacks(slacks, machine.h) }, isCancelled });
}
