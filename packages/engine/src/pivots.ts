import type { StepEvent } from './event-search.js';
import { harmOfJump } from './jump-harm.js';
import { largestMagnitude } from './small-systems.js';
import { DRIFT, EXCHANGE_PIVOT, INFEASIBILITY, LARGEST_DRIFT_ALLOWANCE, VALUE_SLOPE } from './tolerances.js';
import { LOWER } from './vocabulary.js';
import type { WalkEnd, Walker } from './walker.js';

/** A gradient has reached zero. */
export function enter(walker: Walker, event: StepEvent, remaining: number): WalkEnd | undefined {
  const { variable } = event;
  if (walker.stopsAt(variable)) return 'crossed';
  const curvature = walker.basis.probe(variable);
  if (curvature === 'negative') return 'not-convex';
  if (curvature === 'positive') return void walker.release(variable, true);

  // The variable depends on the basis, and inherits the basis's rounding errors in proportion.
  const { roots } = walker.iterate.program;
  const { members, nullDirection } = walker.basis;
  const inherited = members.reduce(
    (sum, member, k) => sum + roots[member] * Math.abs(nullDirection[k]),
    roots[variable],
  );
  if (-event.slope <= inherited * walker.motion.gradientNoise) return void walker.search.dismiss(event);
  const inward = -Math.sign(walker.motion.dGradient[walker.watchlist.positions[variable]]);
  const harm = harmOfJump(walker.iterate, walker.basis, walker.watchlist, variable, inward);
  const shortfall = -event.slope * remaining;
  if (shortfall < Math.min(harm, LARGEST_DRIFT_ALLOWANCE * DRIFT * roots[variable] * walker.scales.gradient))
    return void walker.search.dismiss(event);
  return exchangeAlongNullDirection(walker, variable, inward);
}

/** With no curvature, x jumps along the null direction until a variable blocks and makes room. Qx does not move. */
function exchangeAlongNullDirection(walker: Walker, variable: number, inward: number): WalkEnd | undefined {
  const { iterate, basis, watchlist, motion } = walker;
  const { roots } = iterate.program;
  walker.release(variable, false);
  for (let curvature = 'zero'; curvature !== 'positive'; curvature = basis.probe(variable)) {
    if (curvature === 'negative') return 'not-convex';
    basis.refineNullDirection(variable, motion.dMultipliers);
    motion.dMultipliers.forEach((slope, row) => (motion.dMultipliers[row] = inward * slope));
    let largest = 0;
    basis.members.forEach((member, k) => {
      motion.dx[k] = member === variable ? inward : inward * basis.nullDirection[k];
      largest = Math.max(largest, roots[member] * Math.abs(motion.dx[k]));
    });
    motion.dGradient.fill(0, 0, watchlist.count);
    watchlist.price(motion.dx, motion.dGradient);
    walker.priceMultipliers();
    Object.assign(motion, { pace: 0, valueNoise: EXCHANGE_PIVOT * largest, gradientNoise: Infinity });
    const nextBlocker = (): StepEvent | undefined => walker.search.next(motion, Infinity, walker.scales);
    let blocker = nextBlocker();
    // A null direction keeps Ax, so it can move a variable that the equalities fix only by rounding error.
    for (; blocker && basis.multiplierRayWithout(blocker.variable); blocker = nextBlocker()) {
      motion.dx[basis.positions[blocker.variable]] = 0;
    }
    if (!blocker) return 'unbounded';
    walker.advance(blocker.step);
    walker.hold(blocker.variable, blocker.to);
    if (blocker.variable === variable) return void walker.journal.record();
  }
  basis.factorLast();
  return void walker.journal.record();
}

/** A free variable has reached a bound. */
export function leave(walker: Walker, event: StepEvent, remaining: number): WalkEnd | undefined {
  const ray = walker.basis.multiplierRayWithout(event.variable);
  if (!ray) return void walker.hold(event.variable, event.to);

  // The equalities alone fix this variable, so its slope is known without the factor and its errors.
  const { lower, upper, program } = walker.iterate;
  const rate = ray.reduce((sum, value, row) => sum + value * walker.demand[row], 0);
  const slope = event.to === LOWER ? rate - lower.slope[event.variable] : upper.slope[event.variable] - rate;
  const noise = (VALUE_SLOPE * largestMagnitude(ray) * walker.heldRate) / Math.sqrt(program.penalty);
  if (slope >= -noise) return void walker.search.dismiss(event);
  const ending = exchangeAlongMultiplierRay(walker, event, ray);
  const shortfall = -slope * remaining;
  if (ending !== 'unblocked' || shortfall > INFEASIBILITY * largestMagnitude(ray) * walker.scales.value) return ending;
  return void walker.search.dismiss(event);
}

/** Where A_F would lose rank, λ jumps until a held variable's gradient reaches zero and it takes the place. */
function exchangeAlongMultiplierRay(
  walker: Walker,
  { variable, to }: StepEvent,
  ray: Float64Array,
): WalkEnd | undefined {
  const { basis, watchlist, motion } = walker;
  motion.dMultipliers.set(to === LOWER ? ray : ray.map((value) => -value));
  motion.dx.fill(0, 0, basis.count);
  motion.dGradient.fill(0, 0, watchlist.count);
  walker.priceMultipliers();
  const gradientNoise = (EXCHANGE_PIVOT * largestMagnitude(ray)) / Math.sqrt(walker.iterate.program.penalty);
  Object.assign(motion, { pace: 0, valueNoise: Infinity, gradientNoise });
  const blocker = walker.search.next(motion, Infinity, walker.scales);
  if (!blocker) return 'unblocked';
  walker.advance(blocker.step);
  if (walker.stopsAt(blocker.variable)) return 'crossed';
  walker.hold(variable, to);
  watchlist.gradient[watchlist.positions[variable]] = to === LOWER ? blocker.step : -blocker.step;
  walker.search.inheritJump(variable);
  if (basis.probe(blocker.variable) !== 'positive') return 'singular';
  walker.release(blocker.variable, true);
  return void walker.journal.record();
}
