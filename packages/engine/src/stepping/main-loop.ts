import { enter, leave } from './pivots.js';
import { FREE } from '../problem/vocabulary.js';
import type { StepsEnd, ActiveSet } from './active-set.js';

/** A block ends once the rounding scale has grown this much, so that tolerances and checks keep up with it. */
const SCALE_GROWTH = 16;
/** It also ends when x slows down this much, so that the errors of a steep stretch are repaired before a long step. */
const SLOWDOWN = 1e-5;

/** The parametric active-set method: direction, next event, advance, pivot. Events from `quietFrom` on are passed over. */
export function takeSteps(activeSet: ActiveSet, end: number, quietFrom: number, steps: number): StepsEnd {
  const { iterate } = activeSet;
  const horizon = iterate.t + ((SCALE_GROWTH * activeSet.scales.gradient) / activeSet.heldRate || Infinity);
  for (let step = 0, fastest = 0; step < steps; step++) {
    activeSet.findDirection();
    if (!Number.isFinite(activeSet.motion.gradientNoise)) return 'singular';
    if (activeSet.motion.valueNoise < SLOWDOWN * fastest) return 'paused';
    fastest = Math.max(fastest, activeSet.motion.valueNoise);
    const event = activeSet.ratioTest.next(activeSet.motion, Math.max(0, quietFrom - iterate.t), activeSet.scales);
    if (!event && end === Infinity) return 'unblocked';
    if (!event || iterate.t + event.step > horizon) {
      const stop = Math.min(end, horizon);
      activeSet.advance(stop - iterate.t);
      iterate.t = stop;
      activeSet.journal.record();
      return stop === end ? 'arrived' : 'paused';
    }
    activeSet.steps++;
    activeSet.advance(event.step);
    if (event.step > 0) activeSet.journal.record();
    const ending =
      event.to === FREE ? enter(activeSet, event, end - iterate.t) : leave(activeSet, event, end - iterate.t);
    if (ending) return ending;
  }
  return 'paused';
}
