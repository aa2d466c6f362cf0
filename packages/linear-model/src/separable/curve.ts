import type { RunControls } from '@pathwise/core';
import { type ClosedFormSegment, type CurvedProblem, type CurvePoint, findRoot } from '@pathwise/engine';
import { addMultiple } from '@pathwise/linalg';
import { VIOLATION } from '../tolerances.js';
import type { ActiveSet } from './active-set.js';
import { descend } from './descend.js';
import { Outlook, sideOf } from './outlook.js';
import { Screen } from './screen.js';
import { Stepper, type Stop } from './stepper.js';

/** The sets of a point on the curve: the active variables, whose values its z holds. */
export type Members = Int32Array;

/** On a curved path a step changes t by at most this share, which keeps the guards close to parabolas. */
const LONGEST_STRIDE = 0.15;
const SHORTEST_STRIDE = 1e-10;
/** Summing and factoring a Hessian costs about one iteration for this many members. */
const MEMBERS_PER_ITERATION = 16;

/**
 * The optimum of a separable penalty as t moves, for the engine's tracer. It is its own segment, since one factor and
 * one short list serve them all.
 */
export class SeparableCurve implements CurvedProblem<Members>, ClosedFormSegment {
  private readonly screen: Screen;
  private readonly stepper: Stepper;
  private stride = LONGEST_STRIDE;
  /** The side of the guard that `firstRoot` last returned. */
  private side = 0;
  private isLost = false;

  /** The active set must be optimal. `isMinimum` may reject the point at which a jump lands. */
  constructor(
    private readonly active: ActiveSet,
    private readonly controls: RunControls,
    private readonly isMinimum: () => boolean = () => true,
  ) {
    [this.screen, this.stepper] = [new Screen(active), new Stepper(active)];
    this.screen.proves(active.position, active.t);
  }

  get variableCount(): number {
    return this.active.isMember.length;
  }

  get point(): CurvePoint<Members> {
    const { t, members, position } = this.active;
    const sets = new Int32Array(members.length);
    for (let a = 0; a < sets.length; a++) sets[a] = members[a].variable;
    return { t, sets, z: position.w };
  }

  segment(): ClosedFormSegment {
    return this;
  }

  at(): Float64Array {
    return this.active.position.w;
  }

  /** Moves to the next event, whose guard is the number of its variable, or part of the way. */
  firstRoot(from: number, to: number): ReturnType<ClosedFormSegment['firstRoot']> {
    const { active, screen, stepper } = this;
    const { isLinear, conditions } = active.terms;
    if (stepper.waste > 1 + active.members.length / MEMBERS_PER_ITERATION || conditions.motion.signal) this.refresh();
    while (!this.isLost && this.stride > SHORTEST_STRIDE) {
      if (active.completeFactor()) {
        if (this.refresh()) continue;
        break;
      }
      if (from === to) return undefined;
      const outlook = new Outlook(active, screen.candidates());
      const exhausted = exhaustedGuard(outlook, to - from);
      if (exhausted !== undefined && this.refresh()) continue;
      if (exhausted !== undefined) return this.arrive(outlook, { t: from, position: outlook.start, guard: exhausted });

      const isShort = !isLinear || this.stride < LONGEST_STRIDE;
      // The last stretch to zero is too short to bend.
      const reach = isShort && (to > 0 || this.stride < LONGEST_STRIDE) ? this.stride * (from || to) : Infinity;
      const stop = stepper.advance(outlook, Math.abs(to - from) <= reach ? to : from + Math.sign(to - from) * reach);
      if (!stop && !this.refresh()) this.stride /= 4;
      if (!stop || !screen.proves(stop.position, stop.t)) continue;
      screen.prune(outlook.candidates, outlook.pulls, from);
      this.stride = Math.min(LONGEST_STRIDE, 2 * this.stride);
      const root = this.arrive(outlook, this.signalRoot(outlook, stop) ?? stop);
      return root.t === to ? undefined : root;
    }
    return 'precision-limit';
  }

  /** If the new member leaves no upward curvature, the solution jumps: along a null direction, or to another minimum. */
  pivot(variable: number, before: CurvePoint<Members>): CurvePoint<Members> {
    const { active, screen, side } = this;
    const at = active.members.findIndex((member) => member.variable === variable);
    const heading = at < 0 ? side : side * active.members[at].sign;
    if (at < 0) active.admit([active.terms.memberAt(variable, side * Number.MIN_VALUE, active.t)]);
    else active.cross(at, side);
    screen.watch(variable);
    if (!active.completeFactor() || (this.refresh() && !active.completeFactor())) return this.point;
    this.isLost = !descend(active, { signal: this.controls.signal }, heading) || !this.isMinimum();
    if (this.isLost) return before;
    for (const earlier of before.sets) screen.watch(earlier);
    screen.proves(active.position, active.t);
    return this.point;
  }

  /** Returns whether the factor was out of date. */
  private refresh(): boolean {
    this.stepper.waste = 0;
    if (this.active.isFresh) return false;
    this.active.refresh();
    return true;
  }

  private arrive(outlook: Outlook, { t, position, guard }: Stop): { t: number; guard?: number } {
    const { active } = this;
    [active.t, active.position] = [t, position];
    if (guard === undefined) return { t };
    this.side = sideOf(guard);
    // A member that is about to leave is exactly zero.
    if (this.side < 0 && active.members[guard >> 1]?.piece === 0)
      active.position = { ...position, w: position.w.slice().fill(0, guard >> 1, (guard >> 1) + 1) };
    return { t, guard: outlook.variableOf(guard) };
  }

  /** The point within a step at which the signal changes sign, if it does. */
  private signalRoot(outlook: Outlook, end: Stop): Stop | undefined {
    const { active, stepper } = this;
    const { signal } = active.terms.conditions.motion;
    if (!signal) return undefined;
    const { t: from, start, tangent } = outlook;
    const stopAt = (t: number): Stop | undefined =>
      stepper.correct(outlook, addMultiple(start.w, t - from, tangent), t);
    const signalAt = (stop: Stop | undefined): number => {
      if (stop && !active.terms.isLinear) active.refresh(stop.position, stop.t);
      if (!stop || active.completeFactor()) return NaN;
      return signal(active.spread(stop.position.w), active.spread(active.tangent(stop.position)));
    };
    const [first, last] = [signal(active.spread(start.w), active.spread(tangent)), signalAt(end)];
    // A step that starts at a root has only rounding for its first sign.
    if (!(first * last < 0) || Math.abs(first) <= 1e-7 * Math.abs(last)) return undefined;
    const t = findRoot((at) => signalAt(stopAt(at)), from, end.t, first, last);
    return Math.abs(t - from) > SHORTEST_STRIDE * from && t !== end.t ? stopAt(t) : undefined;
  }
}

/** Of the guards that are at zero and falling, that of the least variable. This is Murty's rule, which cannot cycle. */
function exhaustedGuard(outlook: Outlook, reach: number): number | undefined {
  const { values, rates } = outlook;
  let least: number | undefined;
  for (let guard = 0; guard < values.length; guard++) {
    if (values[guard] > VIOLATION || !(rates[guard] * reach < -VIOLATION)) continue;
    if (least === undefined || outlook.variableOf(guard) < outlook.variableOf(least)) least = guard;
  }
  return least;
}
