import type { RunControls } from '@pathwise/core';
import { checkpoint } from '@pathwise/core/authoring';
import { addMultiple, innerProduct } from '@pathwise/linalg';
import { VIOLATION } from '../tolerances.js';
import type { ActiveSet, FlatDirection, Position } from './active-set.js';
import { IDLE, type Member } from './terms.js';

/** Residuals are shares of the size of a gradient's terms. Newton's method ends at this one, */
const CONVERGED = 4e-16;
/** or below this one if it has stopped improving, */
const NEARLY_CONVERGED = 1e-11;
/** and below this one a residual may be rounding alone. */
const NOISE = 1e-13;
/** Below this residual the objective cannot tell a good step from a bad one. */
const TOO_FINE_TO_SEARCH = 1e-7;
/** A held Hessian serves as long as each step shrinks the residual this much. */
const GOOD_CONTRACTION = 0.2;
/** Others are let in once the members' residual is this share of the last violation that was found. */
const PRICING_SHARE = 0.03;
const LEAST_NEWCOMERS = 16;
/** Steps in a row with the same members. */
const MOST_NEWTON_STEPS = 200;

/** The first member to reach an end of its piece along a direction, and how far that is. */
interface Blocker {
  readonly at: number;
  readonly side: number;
  readonly distance: number;
}

function blockerOf({ members, terms, position, t }: ActiveSet, direction: Float64Array): Blocker {
  let first = { at: -1, side: 0, distance: Infinity };
  members.forEach((member, at) => {
    const side = Math.sign(member.sign * direction[at]);
    if (side === 0) return;
    const distance = Math.max(0, terms.room(member, side, position.w[at], t)) / Math.abs(direction[at]);
    if (distance < first.distance) first = { at, side, distance };
  });
  return first;
}

/** Halves a step, which stays within the members' pieces, until the objective does not rise beyond rounding. */
function searchLine(
  active: ActiveSet,
  direction: Float64Array,
  longest: number,
): { length: number; end: Position } | undefined {
  const { design, terms, members, position, t } = active;
  let [slope, curvature, length] = [0, 0, longest];
  members.forEach((member, a) => {
    slope += terms.force(member, position.w[a], t) * direction[a];
    curvature += terms.curvature(member, t) * direction[a] ** 2;
  });
  if (length === Infinity)
    length = 1 / design.scores(active.columns, direction).reduce((most, rate) => Math.max(most, Math.abs(rate)), 0);
  const present = (position.loss ??= design.totalLoss(position.scores));
  for (let halvings = 0; halvings < 100; halvings++, length /= 2) {
    const end = active.positionAt(addMultiple(position.w, length, direction));
    const penaltyRise = length * (slope + (length * curvature) / 2);
    end.loss = design.totalLoss(end.scores);
    if (end.loss + penaltyRise <= present + 1e-13 * Math.abs(present)) return { length, end };
  }
  return undefined;
}

/** A feature that is active in every class can make the Hessian singular, which is dear. Only the first newcomer may do that. */
function withoutSpares({ terms, isMember, t }: ActiveSet, newcomers: readonly Member[]): readonly Member[] {
  const { outputs } = terms.conditions.penalty;
  if (outputs === 1) return newcomers;
  const isTaken = isMember.slice();
  return newcomers.filter((member, k) => {
    const start = member.variable - (member.variable % outputs);
    const taken = isTaken.subarray(start, start + outputs).reduce((sum, mark) => sum + mark);
    if (k > 0 && taken === outputs - 1 && terms.curvature(member, t) === 0) return false;
    isTaken[member.variable] = 1;
    return true;
  });
}

/** A primal active-set method at fixed t. No step raises the objective, so it ends at a local minimum. */
class Descent {
  /** Variables that left as soon as they entered. They stay out until a real step has been made. */
  private readonly refused = new Set<number>();
  private previous = Infinity;
  private priceBelow = 1e-2;
  private newtonSteps = 0;

  constructor(
    private readonly active: ActiveSet,
    private heading: number,
  ) {}

  /** Nothing while there is more to do, and then whether it reached a minimum. */
  step(): boolean | undefined {
    const { active } = this;
    const { members, terms, position, t } = active;
    const residual = active.residual(position, t);
    let size = 0;
    members.forEach(
      ({ variable }, a) => (size = Math.max(size, Math.abs(residual[a]) / terms.gradientSizes[variable])),
    );
    if (!(size < Infinity) || this.newtonSteps++ > MOST_NEWTON_STEPS) return false;
    const hasStalled = size > 0.5 * this.previous && size <= NEARLY_CONVERGED;
    const isSettled = size <= CONVERGED || hasStalled;
    if (size > Math.max(NOISE, GOOD_CONTRACTION * this.previous) && !active.isFresh) active.refresh();
    let flat = active.completeFactor();
    if (flat && !active.isFresh) {
      active.refresh();
      flat = active.completeFactor();
    }
    if (flat) return this.slide(flat, residual);
    if (isSettled || size <= this.priceBelow) {
      if (this.admitViolators(isSettled ? 0 : 10 * size)) return undefined;
      if (isSettled) return true;
    }
    this.previous = size;
    return this.newton(residual, size);
  }

  private newton(start: Float64Array, size: number): false | undefined {
    const { active } = this;
    for (let residual = start; ;) {
      const direction = active.newtonStep(residual);
      const blocker = blockerOf(active, direction);
      const { at, side, distance } = blocker;
      if (distance > 0 || active.members[at].piece + side !== IDLE) {
        if (size > NOISE) this.refused.clear();
        return this.move(direction, blocker, 1, size > TOO_FINE_TO_SEARCH);
      }
      this.refused.add(active.members[at].variable);
      this.cross(blocker);
      residual = residual.copyWithin(at, at + 1).subarray(0, -1);
    }
  }

  /** Follows a flat direction downhill, or if it is level, until the member that made it flat is zero. */
  private slide({ direction, last, isConcave }: FlatDirection, residual: Float64Array): false | undefined {
    const { members, terms, position } = this.active;
    const [{ variable, sign, piece }, value] = [members[last], position.w[last]];
    const slope = innerProduct(residual, direction);
    const noise =
      NOISE * members.reduce((sum, m, a) => sum + Math.abs(direction[a]) * terms.gradientSizes[m.variable], 0);
    const isLevel = Math.abs(slope) <= noise;
    let pace = this.heading || (isLevel ? (isConcave ? sign || 1 : -Math.sign(value) || -sign) : -Math.sign(slope));
    const isRedundant = !isConcave && !this.heading && (sign === 0 || isLevel);
    if (isRedundant) pace = -Math.sign(value);
    this.heading = 0;
    const way = direction.map((entry) => pace * entry);
    let blocker = blockerOf(this.active, way);
    if (isRedundant && piece === 0 && Math.abs(value) <= blocker.distance)
      blocker = { at: last, side: -1, distance: Math.abs(value) };
    if (blocker.at === last && value === 0) this.refused.add(variable);
    // A null direction changes no score, so there is nothing to search.
    return this.move(way, blocker, Infinity, isConcave || blocker.distance === Infinity);
  }

  private move(direction: Float64Array, blocker: Blocker, longest: number, mayRise: boolean): false | undefined {
    const { active } = this;
    let length = Math.min(longest, blocker.distance);
    if (length > 0 && mayRise && !active.design.loss.isSquared) {
      const found = searchLine(active, direction, length);
      if (!found) return false;
      [length, active.position] = [found.length, found.end];
    } else if (!(length < Infinity)) return false;
    else if (length > 0) active.position = active.positionAt(addMultiple(active.position.w, length, direction));
    if (length === blocker.distance) this.cross(blocker);
    else if (length < longest && !active.isFresh) active.refresh();
    return undefined;
  }

  private cross({ at, side }: Blocker): void {
    this.active.cross(at, side);
    [this.previous, this.newtonSteps] = [Infinity, 0];
  }

  /** Lets in the idle variables whose pull most exceeds their threshold, by more than `least`. Returns whether any did. */
  private admitViolators(least: number): boolean {
    const { active } = this;
    const { design, terms, isMember, t } = active;
    const idle = terms.columns.filter((_, j) => !isMember[j]);
    const gradient = design.correlate(active.position.weighted, undefined, idle);
    const found: { member: Member; excess: number }[] = [];
    for (let j = 0; j < isMember.length; j++) {
      const pull = (1 - t) * terms.tilt[j] - gradient[terms.columns[j]];
      const excess = Math.abs(pull) - terms.threshold(j, t);
      if (isMember[j] || excess <= VIOLATION * terms.size(j, t) || excess <= least * terms.gradientSizes[j]) continue;
      if (this.refused.has(j)) continue;
      const member = terms.memberAt(j, Math.sign(pull) * Number.MIN_VALUE, t);
      found.push({ member, excess: excess / terms.gradientSizes[j] });
    }
    found.sort((a, b) => b.excess - a.excess);
    this.priceBelow = PRICING_SHARE * (found[0]?.excess ?? 0);
    if (found.length === 0) return false;
    // A concave penalty has many minima, and a crowd of newcomers would lead to a poor one.
    const most = terms.pieces.length > 1 ? 1 : Math.max(LEAST_NEWCOMERS, active.members.length / 2);
    // Those with no threshold will all be needed, as far as they can be independent.
    const isSure = (member: Member, k: number): boolean =>
      member.sign === 0 && (k < design.count || terms.curvature(member, t) > 0);
    const newcomers = found.map(({ member }) => member).filter((member, k) => k < most || isSure(member, k));
    active.admit(withoutSpares(active, newcomers));
    [this.previous, this.newtonSteps] = [Infinity, 0];
    return true;
  }
}

/**
 * Moves an active set downhill to a minimum, and returns whether it got there. If its newest member makes a direction
 * flat, `heading` is the sign of that member's first move.
 */
export function descend(active: ActiveSet, controls: RunControls, heading = 0): boolean {
  const descent = new Descent(active, heading);
  for (let step = 0; step < 2000 + 50 * Math.min(active.isMember.length, 2 * active.design.count); step++) {
    checkpoint(controls, { fraction: step / (step + 100), steps: active.changes });
    const hasArrived = descent.step();
    if (hasArrived !== undefined) return hasArrived;
  }
  return false;
}
