import { addMultiple } from '@pathwise/linalg';
import { TIED, VIOLATION } from '../tolerances.js';
import type { ActiveSet, Position } from './active-set.js';
import type { Outlook, Target } from './outlook.js';

/** An optimum with the present members, and the guard that has run out there, if one has. */
export interface Stop {
  readonly t: number;
  readonly position: Position;
  readonly guard?: number;
}

/** A residual that has stopped shrinking below this share of its size has met rounding. */
const NEARLY_CONVERGED = 1e-8;
const MOST_ITERATIONS = 30;
/** Even the Hessian of a step's start needs about this many iterations. */
const USUAL_ITERATIONS = 4;
const MOST_RETARGETS = 12;

/** The first guard that the tangent says will run out within a step, and the share of the step at which it does. */
function firstPredicted({ values, rates }: Outlook, length: number): { guard: number; share: number } | undefined {
  let guard = -1;
  let share = 1;
  for (let k = 0; k < values.length; k++) {
    const fall = -rates[k] * length;
    if (!(values[k] > VIOLATION && values[k] < share * fall)) continue;
    guard = k;
    share = values[k] / fall;
  }
  return guard < 0 ? undefined : { guard, share };
}

/**
 * The first guard to run out within a step, and the share of the step at which it does, from the parabola through each
 * guard's first value and slope and its last value. That also finds a guard that dips below zero and returns.
 */
function firstCrossed(
  { values, rates }: Outlook,
  ends: Float64Array,
  length: number,
  reached: number | undefined,
): { guard: number; share: number } | undefined {
  let first: { guard: number; share: number } | undefined;
  for (let guard = 0; guard < ends.length; guard++) {
    const start = Math.max(0, values[guard]);
    const slope = length * rates[guard];
    if (guard === reached || (ends[guard] >= -TIED && start + slope / 2 >= -TIED)) continue;
    const bend = ends[guard] - start - slope;
    if (ends[guard] >= -TIED && start - (slope * slope) / (4 * bend) >= -TIED) continue;
    const root = Math.sqrt(Math.max(0, slope * slope - 4 * bend * start));
    const share = slope > 0 ? (slope + root) / (-2 * bend) : (2 * start) / (root - slope) || 0;
    if (!first || share < first.share) first = { guard, share };
  }
  return first;
}

/** A change of the members and of t. */
interface Move {
  readonly step: Float64Array;
  readonly shift: number;
}

/** Broyden's method: the move that the held factor proposes, with what the earlier moves have shown of that factor's error. */
function bySecants(proposed: Move, earlier: readonly Move[], { members, terms }: ActiveSet): Move {
  const { radiusUnits } = terms.conditions;
  let { step, shift } = proposed;
  for (const [k, { step: along }] of earlier.entries()) {
    let [product, square] = [0, 0];
    for (let a = 0; a < along.length; a++) {
      const scaled = along[a] / radiusUnits[members[a].variable] ** 2;
      product += scaled * step[a];
      square += scaled * along[a];
    }
    const share = product / square;
    // So large a share is no small error, or is rounding.
    if (!(Math.abs(share) < 0.5)) return proposed;
    const next = earlier[k + 1] ?? { step, shift };
    const factor = k + 1 < earlier.length ? share : share / (1 - share);
    [step, shift] = [addMultiple(step, factor, next.step), shift + factor * next.shift];
  }
  return { step, shift };
}

/** Steps from one event straight to the next. Where the solution is linear in t, the tangent alone gets there. */
export class Stepper {
  /** Iterations since the last refresh that a fresh Hessian would have spared. */
  waste = 0;

  constructor(private readonly active: ActiveSet) {}

  /** The first event on the way to `limit`, or else the optimum there. Nothing, if that is too far to trust. */
  advance(outlook: Outlook, limit: number): Stop | undefined {
    const { t: from, start, tangent } = outlook;
    const { guard, share = 1 } = firstPredicted(outlook, limit - from) ?? {};
    const t = guard === undefined ? limit : from + share * (limit - from);
    const guess = addMultiple(start.w, t - from, tangent);
    const isWithin = (stop: Stop | undefined, end: number): stop is Stop =>
      stop !== undefined && (end < from ? end <= stop.t && stop.t < from : from < stop.t && stop.t <= end);
    let stop = this.correct(outlook, guess, t, guard);
    if (guard !== undefined && !isWithin(stop, limit)) stop = this.correct(outlook, guess, t);

    for (let round = 0; stop && round < MOST_RETARGETS; round++) {
      const length = stop.t - from;
      const crossed = firstCrossed(outlook, outlook.valuesAt(stop.position, stop.t), length, stop.guard);
      if (!crossed) return stop;
      const along = addMultiple(start.w, crossed.share * length, tangent);
      const bend = addMultiple(stop.position.w, -1, addMultiple(start.w, length, tangent));
      const [w, at] = [addMultiple(along, crossed.share ** 2, bend), from + crossed.share * length];
      const earlier = this.correct(outlook, w, at, crossed.guard);
      stop = isWithin(earlier, stop.t) ? earlier : undefined;
    }
    return undefined;
  }

  /** Newton's method with the held factor: at fixed t, or with t moving to where a guard is zero. */
  correct(outlook: Outlook, guess: Float64Array, near: number, guard?: number): Stop | undefined {
    const { active } = this;
    const { members, terms } = active;
    const target: Target | undefined = guard === undefined ? undefined : outlook.target(guard);
    let [w, t, previous] = [guess, near, Infinity];
    const moves: Move[] = [];
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const position = active.positionAt(w);
      const [residual, miss] = [active.residual(position, t), target?.valueAt(position, t) ?? 0];
      let size = Math.abs(miss);
      for (let a = 0; a < w.length; a++)
        size = Math.max(size, Math.abs(residual[a]) / terms.size(members[a].variable, outlook.t));
      if (size <= VIOLATION) return { t, position, guard };
      if (iteration >= USUAL_ITERATIONS) this.waste++;
      if (!(size < (iteration < 2 ? 4 : 0.7) * previous))
        return size <= NEARLY_CONVERGED && active.isFresh ? { t, position, guard } : undefined;
      const step = active.newtonStep(residual);
      const shift = target ? -(miss + target.effectOf(step)) / target.rate : 0;
      const move = bySecants({ step: addMultiple(step, shift, outlook.tangent), shift }, moves, active);
      moves.push(move);
      [w, t, previous] = [addMultiple(w, 1, move.step), t + move.shift, size];
    }
    return undefined;
  }
}
