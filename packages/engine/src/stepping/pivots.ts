import { largestMagnitude } from '@pathwise/linalg';
import { LOWER } from '../problem/vocabulary.js';
import { DRIFT, EXCHANGE_PIVOT, INFEASIBILITY, LARGEST_DRIFT_ALLOWANCE, VALUE_SLOPE } from '../tolerances.js';
import type { StepsEnd, ActiveSet } from './active-set.js';
import { harmOfJump } from './jump-harm.js';
import type { StepEvent } from './ratio-test.js';

/** A gradient has reached zero. */
export function enter(activeSet: ActiveSet, event: StepEvent, remaining: number): StepsEnd | undefined {
  const { variable } = event;
  if (activeSet.stopsAt(variable)) return 'crossed';
  const curvature = activeSet.probe(variable);
  if (curvature === 'negative') return 'not-convex';
  if (curvature === 'positive') return void activeSet.release(variable, true);

  // The variable depends on the basis, and inherits the basis's rounding errors in proportion.
  const { roots } = activeSet.iterate.program;
  const { members, nullDirection } = activeSet.basis;
  const inherited = members.reduce(
    (sum, member, k) => sum + roots[member] * Math.abs(nullDirection[k]),
    roots[variable],
  );
  if (-event.slope <= inherited * activeSet.motion.gradientNoise) return void activeSet.ratioTest.dismiss(event);
  const inward = -Math.sign(activeSet.motion.dGradient[activeSet.watchlist.positions[variable]]);
  const harm = activeSet.alwaysJumps ? 0 : harmOfJump(activeSet, variable, inward);
  const shortfall = -event.slope * remaining;
  if (shortfall < Math.min(harm, LARGEST_DRIFT_ALLOWANCE * DRIFT * roots[variable] * activeSet.scales.gradient))
    return void activeSet.ratioTest.dismiss(event);
  return exchangeAlongNullDirection(activeSet, variable, inward);
}

/** With no curvature, x jumps along the null direction until a variable blocks and makes room. Qx does not move. */
function exchangeAlongNullDirection(activeSet: ActiveSet, variable: number, inward: number): StepsEnd | undefined {
  const { iterate, basis, motion } = activeSet;
  const { roots } = iterate.program;
  activeSet.release(variable, false);
  for (let curvature = 'zero'; curvature !== 'positive'; curvature = basis.probe(variable)) {
    if (curvature === 'negative') return 'not-convex';
    basis.refineNullDirection(variable, motion.dMultipliers);
    motion.dMultipliers.forEach((slope, row) => (motion.dMultipliers[row] = inward * slope));
    let largest = 0;
    basis.members.forEach((member, k) => {
      motion.dx[k] = member === variable ? inward : inward * basis.nullDirection[k];
      largest = Math.max(largest, roots[member] * Math.abs(motion.dx[k]));
    });
    activeSet.priceMotion(0);
    motion.valueNoise = EXCHANGE_PIVOT * largest;
    motion.gradientNoise = Infinity;
    const nextBlocker = (): StepEvent | undefined => activeSet.ratioTest.next(motion, Infinity, activeSet.scales);
    let blocker = nextBlocker();
    // A null direction keeps Ax, so it can move a variable that the equalities fix only by rounding error.
    for (; blocker && basis.multiplierRayWithout(blocker.variable); blocker = nextBlocker())
      activeSet.freeze(blocker.variable);
    if (!blocker) {
      const ray = (activeSet.ray = new Float64Array(iterate.program.size));
      basis.members.forEach((member, k) => (ray[member] = motion.dx[k]));
      return 'unbounded';
    }
    activeSet.advance(blocker.step);
    activeSet.hold(blocker.variable, blocker.to);
    if (blocker.variable === variable) return void activeSet.journal.record();
  }
  basis.factorLast();
  return void activeSet.journal.record();
}

/** A free variable has reached a bound. */
export function leave(activeSet: ActiveSet, event: StepEvent, remaining: number): StepsEnd | undefined {
  const ray = activeSet.basis.multiplierRayWithout(event.variable);
  if (!ray) return void activeSet.hold(event.variable, event.to);

  // The equalities alone fix this variable, so its slope is known without the factor and its errors.
  const { lower, upper, program } = activeSet.iterate;
  const rate = ray.reduce((sum, value, row) => sum + value * activeSet.demand[row], 0);
  const slope = event.to === LOWER ? rate - lower.slope[event.variable] : upper.slope[event.variable] - rate;
  const noise = (VALUE_SLOPE * largestMagnitude(ray) * activeSet.heldRate) / Math.sqrt(program.penalty);
  if (slope >= -noise) return void activeSet.ratioTest.dismiss(event);
  const ending = exchangeAlongMultiplierRay(activeSet, event, ray);
  const shortfall = -slope * remaining;
  if (ending !== 'unblocked' || shortfall > INFEASIBILITY * largestMagnitude(ray) * activeSet.scales.value)
    return ending;
  return void activeSet.ratioTest.dismiss(event);
}

/** Where A_F would lose rank, λ jumps until a held variable's gradient reaches zero and it takes the place. */
function exchangeAlongMultiplierRay(
  activeSet: ActiveSet,
  { variable, to }: StepEvent,
  ray: Float64Array,
): StepsEnd | undefined {
  const { basis, watchlist, motion } = activeSet;
  motion.dMultipliers.set(to === LOWER ? ray : ray.map((value) => -value));
  motion.dx.fill(0, 0, basis.count);
  activeSet.priceMotion(0);
  motion.valueNoise = Infinity;
  motion.gradientNoise = (EXCHANGE_PIVOT * largestMagnitude(ray)) / Math.sqrt(activeSet.iterate.program.penalty);
  const blocker = activeSet.ratioTest.next(motion, Infinity, activeSet.scales);
  if (!blocker) return 'unblocked';
  activeSet.advance(blocker.step);
  if (activeSet.stopsAt(blocker.variable)) return 'crossed';
  activeSet.hold(variable, to);
  watchlist.gradients.values[watchlist.positions[variable]] = to === LOWER ? blocker.step : -blocker.step;
  activeSet.ratioTest.inheritJump(variable);
  if (activeSet.probe(blocker.variable) !== 'positive') return 'singular';
  activeSet.release(blocker.variable, true);
  return void activeSet.journal.record();
}
