import { FREE, type Method, UPPER } from '@pathwise/engine';
import { innerProduct } from '@pathwise/linalg';
import { rankLimitOf } from '../kernels/low-rank.js';
import { certifyMachine } from '../models/certificate.js';
import type { Dual } from '../problem/dual.js';
import { failure, withinKernelMemory } from './failure.js';
import type { Machine } from './machine.js';
import { solveByPooling } from './pooling.js';
import { readMachine } from './reading/read-machine.js';
import { mergeRepeats } from './repeats.js';
import { withRetries } from './retry.js';
import { guarded, openSession, startSession } from './sessions/run-session.js';
import { GAP_LIMIT, Session, type Start } from './sessions/session.js';
import type { SharedWorkspace } from './sessions/shared-workspace.js';

/** LIBSVM's default tolerance. */
export const ROUGHNESS = 1e-3;
/** Each try at a lower C divides it by this. */
const LOWERING = 256;

export interface Outcome {
  readonly machine: Machine;
  readonly steps: number;
  readonly refitted: boolean;
}

/** What the machines of one call have in common. */
export interface Call {
  /** Makes a session poll for cancellation and report progress. */
  attach(session: Session): void;
  /** Present where there are many machines. */
  share?(dual: Dual): SharedWorkspace;
  /** Set to stop, with no certificate, once the worst violation is this share of the margins. */
  readonly roughness?: number;
  /** Unless this is set, a start whose violation is larger than the margins may end so much rougher. */
  readonly isAbsolute?: boolean;
}

/** Room for later rows. A session is rebuilt when it runs out, so a model that is being updated gets more than a fit. */
export const spareRows = (dual: Dual, share: number): number => 16 + Math.ceil(share * dual.part.members.length);

/** Solves a dual through smaller ones, if it has rows enough for that. With an `earlier` machine, that is an update. */
export function solvePooled(dual: Dual, { attach }: Call, earlier?: Machine): Outcome | undefined {
  let steps = 0;
  const solve = (reduced: Dual, isRough: boolean): Machine => {
    const outcome = solveInSession(reduced, { attach, roughness: isRough ? ROUGHNESS : undefined });
    steps += outcome.steps;
    return outcome.machine;
  };
  // A pool's box is far wider than a row's, and may cost digits that the whole dual keeps.
  const machine = withRetries(dual, () => solveByPooling(dual, solve, earlier), {
    otherwise: () => undefined,
    doubted: 'STEP_LIMIT',
  });
  return machine && { machine, steps, refitted: !earlier };
}

/** Solves a dual with no session to go on from. */
export function solveAfresh(dual: Dual, call: Call, guess?: Start): Outcome {
  const repeats = guess || rankLimitOf(dual.problem.options) ? undefined : mergeRepeats(dual);
  if (repeats) {
    const outcome = solveAfresh(repeats.merged, { attach: call.attach });
    return { ...outcome, machine: repeats.spread(outcome.machine) };
  }

  return solvePooled(dual, call) ?? solveInSession(dual, call, guess);
}

function solveInSession(dual: Dual, call: Call, guess?: Start): Outcome {
  // If a factor outgrows the arena, a larger one goes on from descent's point.
  let reached: { x: Float64Array; methods: Set<Method> } | undefined;
  const solveIn = (session: Session): Outcome => {
    const { solver } = session;
    call.attach(session);
    if (reached) solver.settings.factors = true;
    reached?.methods.forEach((method) => solver.methods.add(method));
    try {
      if (!call.roughness) startSession(dual, session, reached ?? guess);
      else if (!solver.approach(session.data, call.roughness, guess && session.spread(guess), call.isAbsolute))
        throw failure(dual, 'cancelled');
    } catch (error) {
      if (solver.steps > 0) reached = { x: session.read().x, methods: solver.methods };
      throw error;
    }
    return {
      machine: readMachine(dual, session, Boolean(call.roughness)),
      steps: solver.steps,
      refitted: true,
    };
  };
  const work = (basis: number): Outcome => {
    const lease = basis === 0 && call.share?.(dual).leaseFor(dual);
    if (lease) return withinKernelMemory(() => solveIn(new Session(dual, lease)));
    const session = openSession(dual, { spare: spareRows(dual, 0.125), basis: basis || undefined });
    return guarded(session, () => {
      const outcome = solveIn(session);
      session.parkFor(outcome.machine, false);
      return outcome;
    });
  };
  return withRetries(dual, work, {
    basis: !rankLimitOf(dual.problem.options) && call.share ? 0 : undefined,
    otherwise: dual.slacks.length > 0 && dual.C > 1 ? () => solveAtLowerC(dual, call) : undefined,
  });
}

/**
 * A budget that grows with C and is not spent leaves a huge slack, whose rounding errors swamp the α. The optimum is then
 * that of a lower C too, and is taken from there if the certificate agrees.
 */
function solveAtLowerC(dual: Dual, call: Call): Outcome {
  const { system, slacks, margins } = dual;
  const constraints = system.constraints.map((each) => ({ ...each, rightSide: each.rightSide / LOWERING }));
  const outcome = solveAfresh({ ...dual, C: dual.C / LOWERING, system: { ...system, constraints } }, call);
  const gains = system.constraints.map(({ rightSide }, row) => rightSide - constraints[row].rightSide);
  const x = outcome.machine.x.slice();
  slacks.forEach((column, k) => (x[margins.length + k] += innerProduct(column, gains)));
  const machine = {
    ...outcome.machine,
    dual,
    x,
    sets: outcome.machine.sets.map((set) => (set === UPPER ? FREE : set)),
  };
  const { gap, infeasibility } = certifyMachine(machine);
  if (!(Math.max(gap, infeasibility) <= GAP_LIMIT)) throw failure(dual, 'precision-limit');
  return { ...outcome, machine };
}
