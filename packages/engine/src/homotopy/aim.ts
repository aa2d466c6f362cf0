import type { Basis } from '../basis/basis.js';
import type { Iterate } from '../problem/iterate.js';
import { equalityResiduals, gradientScaleOf, type Scales, violationOf } from '../problem/residuals.js';
import { DRIFT, LARGEST_DRIFT_ALLOWANCE, SAME_BREAKPOINT } from '../tolerances.js';
import { FREE, LOOSE, LOWER, type QpData, type QpLine, UPPER } from '../problem/vocabulary.js';

/** The set for a variable that must stay outside the basis: the bound that its gradient favours, if it has one. */
function restingSet(gradient: number, lower: number, upper: number): number {
  if (lower === -Infinity) return upper === Infinity ? LOOSE : UPPER;
  return gradient >= 0 || upper === Infinity ? LOWER : UPPER;
}

/** Takes a variable, or a member that it depends on, out of the free set. Returns whether it could. */
export type MakeRoom = (iterate: Iterate, basis: Basis, variable: number) => boolean;

const ADDED_TOGETHER = 16;

/**
 * Factors the free variables afresh. Those that depend on earlier ones become loose, and artificials supply any rank
 * that is missing. Returns false if Q proves to be indefinite.
 */
export function rebuildBasis(iterate: Iterate, basis: Basis, makeRoom?: MakeRoom): boolean {
  const { program, sets, multipliers, cost } = iterate;
  const { variables, equalities } = program;
  const wanted: number[] = [];
  for (let i = 0; i < variables; i++) if (sets[i] === FREE) wanted.push(i);
  // A factor that outgrows its room leaves that behind in the arena, so a wide one gets enough for many updates.
  basis.clear(Math.min(wanted.length + (wanted.length >> 4), program.rank) + equalities + 32);
  // A block that meets a dependent variable wastes its rest, so one is tried only after a run of independent ones.
  for (let next = 0, run = 0, fetched = 0; next < wanted.length;) {
    if (next >= fetched) program.fetch(wanted.slice(next, (fetched = next + ADDED_TOGETHER)));
    if (run >= ADDED_TOGETHER) {
      const added = basis.addTogether(wanted.slice(next, next + ADDED_TOGETHER));
      next += added;
      run = added;
      continue;
    }
    const variable = wanted[next++];
    let curvature = basis.tryAdd(variable);
    run = curvature === 'positive' ? run + 1 : 0;
    while (curvature === 'zero' && makeRoom?.(iterate, basis, variable) && sets[variable] === FREE)
      curvature = basis.tryAdd(variable);
    if (curvature === 'negative') return false;
    if (curvature === 'zero' && sets[variable] === FREE) iterate.place(variable, LOOSE);
  }
  basis.completeRank();
  for (let row = 0; row < equalities; row++) {
    const artificial = variables + row;
    iterate.x[artificial] = 0;
    iterate.place(artificial, basis.positions[artificial] >= 0 ? FREE : LOWER);
    cost.join(artificial, -multipliers[row], -multipliers[row]);
  }
  return true;
}

/** Runs each right side from what the present point meets (or should meet) to the target. Returns whether any moves. */
function aimRightSides(iterate: Iterate, target: QpData, repairs: boolean): boolean {
  const { program, rightSide, t } = iterate;
  const residuals = repairs ? equalityResiduals(iterate) : undefined;
  for (let row = 0; row < program.equalities; row++)
    rightSide.join(row, rightSide.at(row, t) - (residuals?.[row] ?? 0), target.rightSide[row] * program.rowScales[row]);
  return rightSide.slope.some((slope) => slope !== 0);
}

/** Runs a variable's bounds from ones that hold it to [low, high]. Returns whether its cost was free to jump by `costRise`. */
function aimBounds(iterate: Iterate, i: number, low: number, high: number, costRise: number): boolean {
  const { lower, upper, sides, x, gradient } = iterate;
  let set = iterate.sets[i];
  // A variable that ends up fixed goes straight there, whatever its gradient does.
  const closes = low === high && (i < iterate.program.variables || (set !== FREE && x[i] === low));
  // A box that opens from a point can be entered on the side that suits the gradient.
  const opens = set !== FREE && (sides[i] === 0 || (set === LOWER ? low === -Infinity : high === Infinity));
  const jumps = set !== FREE && (closes || (opens && set !== LOOSE));
  if (jumps) gradient[i] += costRise;
  if (closes && set !== FREE) set = LOWER;
  else if (opens) set = restingSet(gradient[i], low, high);
  lower.join(i, closes || set === LOWER ? x[i] : Math.min(low, x[i]), low);
  upper.join(i, closes || set === UPPER ? x[i] : Math.max(high, x[i]), high);
  iterate.place(i, set);
  return jumps;
}

/** Makes a wrong gradient right, and returns the change in the starting cost that this takes. */
function cancelViolation(iterate: Iterate, i: number, scales: Scales, repairs: boolean, jitter: () => number): number {
  const violation = violationOf(iterate, i);
  if (!(violation > 0)) return 0;
  const isLarge = violation / (DRIFT * gradientScaleOf(iterate, scales, i)) > LARGEST_DRIFT_ALLOWANCE;
  if (!repairs && !isLarge) return 0;
  // Violators start at different distances from zero, so that they do not all tie at t = 0.
  const madeUp = isLarge ? iterate.sides[i] * violation * jitter() : 0;
  const change = madeUp - iterate.gradient[i];
  iterate.gradient[i] = madeUp;
  return change;
}

/**
 * Puts the iterate at t = 0 of a line that reaches the target at t = 1. The line starts from a made-up problem for
 * which the present point is optimal, so one homotopy serves as cold start, polish, update and repair.
 * Residuals are worked off only if `repairs` is set. Returns whether anything has to move.
 */
export function aimAtTarget(
  iterate: Iterate,
  target: QpData,
  scales: Scales,
  repairs: boolean,
  jitter: () => number,
): boolean {
  const { program, cost, lower, upper, sets, held, x, t } = iterate;
  const skipsUnchanged = iterate.isAtRest && !repairs;
  let moves = aimRightSides(iterate, target, repairs) || repairs;
  iterate.isAtRest = false;
  iterate.t = 0;
  for (let i = 0; i < program.size; i++) {
    const isArtificial = i >= program.variables;
    const low = isArtificial ? 0 : target.lower[i];
    const high = isArtificial ? 0 : target.upper[i];
    const presentCost = cost.at(i, t);
    const endCost = isArtificial ? presentCost : target.cost[i];
    const isUnchanged = presentCost === endCost && low === lower.base[i] && high === upper.base[i];
    if (skipsUnchanged && isUnchanged && iterate.watchedSides[i] === 0) continue;
    const startCost = aimBounds(iterate, i, low, high, endCost - presentCost) ? endCost : presentCost;
    cost.join(i, startCost + cancelViolation(iterate, i, scales, repairs, jitter), endCost);
    moves ||= cost.slope[i] !== 0 || held.slope[i] !== 0 || (sets[i] === FREE && (x[i] < low || x[i] > high));
  }
  return moves;
}

/** Makes the target the iterate's own data, once it has been reached. Returns how far that moved the variables. */
export function restAt(iterate: Iterate, target: QpData): number {
  const { program, sets, sides, held, lower, upper, x } = iterate;
  iterate.load(target);
  iterate.isAtRest = true;
  iterate.t = 0;
  let moved = 0;
  for (let i = 0; i < program.size; i++) {
    const before = x[i];
    const low = lower.base[i];
    const high = upper.base[i];
    const isInPlace = held.slope[i] === 0 && before === held.base[i] && before === (sides[i] < 0 ? high : low);
    if (isInPlace && sets[i] !== FREE && (sides[i] === 0) === (low === high)) continue;
    if (sets[i] === FREE) x[i] = Math.min(Math.max(before, low), high);
    else iterate.place(i, sets[i]);
    moved += Math.abs(x[i] - before);
  }
  return moved;
}

/**
 * Puts an iterate that is optimal for the line at t on that line, with t multiplied by `pace` so that it increases.
 * Returns the (multiplied) t at which two bounds cross, if they do so before `end`.
 */
export function aimAlongLine(iterate: Iterate, line: QpLine, t: number, end: number, pace: number): number {
  const { program, sets, sides, lower, upper, gradient } = iterate;
  iterate.load(line.base, line.slope, pace);
  iterate.t = t;
  let crossing = end;
  for (let i = 0; i < program.size; i++) {
    const isOpening = sides[i] === 0 && (sets[i] === LOWER || sets[i] === UPPER) && upper.slope[i] > lower.slope[i];
    iterate.place(i, isOpening ? restingSet(gradient[i], lower.base[i], upper.base[i]) : sets[i]);
    const closing = lower.slope[i] - upper.slope[i];
    const meeting = closing > 0 ? (upper.base[i] - lower.base[i]) / closing : Infinity;
    if (meeting + SAME_BREAKPOINT * Math.abs(meeting) < end) crossing = Math.min(crossing, Math.max(meeting, t));
  }
  return crossing;
}
