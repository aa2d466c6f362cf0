import type { Basis } from '../basis/basis.js';
import type { Iterate } from '../problem/iterate.js';
import { LOWER, UPPER } from '../problem/vocabulary.js';
import { CROSSOVER_PIVOT } from '../tolerances.js';

/**
 * After a probe with no curvature, slides x along the null direction, never uphill, until a variable reaches its bound.
 * No gradient moves, so thousands of tied variables become a basis without pricing. Returns false if nothing blocks.
 */
export function crossOver(iterate: Iterate, basis: Basis, variable: number): boolean {
  const { x, lower, upper, cost, program } = iterate;
  const moving = [...basis.members, variable];
  const rates = [...basis.nullDirection.subarray(0, basis.count), 1];
  const sign = moving.reduce((slope, i, k) => slope + cost.base[i] * rates[k], 0) > 0 ? -1 : 1;
  const largest = moving.reduce((most, i, k) => Math.max(most, program.roots[i] * Math.abs(rates[k])), 0);
  let [step, blocker] = [Infinity, -1];
  moving.forEach((i, k) => {
    if (i !== variable && !(program.roots[i] * Math.abs(rates[k]) > CROSSOVER_PIVOT * largest)) return;
    const room = Math.max(0, ((sign * rates[k] > 0 ? upper : lower).base[i] - x[i]) / (sign * rates[k]));
    if (room < step) [step, blocker] = [room, k];
  });
  if (blocker < 0) return false;
  moving.forEach((i, k) => (x[i] += sign * step * rates[k]));
  iterate.place(moving[blocker], sign * rates[blocker] > 0 ? UPPER : LOWER);
  if (moving[blocker] !== variable) basis.remove(moving[blocker]);
  return true;
}
