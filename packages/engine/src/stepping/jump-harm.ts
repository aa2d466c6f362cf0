import type { ActiveSet } from './active-set.js';

/**
 * The worst violation that a jump along the basis's null direction would leave among the watched gradients.
 * A direction whose curvature is only too small to measure still moves them, by up to its square root. Where the
 * entering gradient would end up wrong by less than that, staying put is the smaller error.
 */
export function harmOfJump(
  { iterate, basis, support, watchlist }: ActiveSet,
  variable: number,
  inward: number,
): number {
  const { lower, upper, sides, t, program } = iterate;
  const { members, nullDirection } = basis;
  const dMultipliers = new Float64Array(program.equalities);
  basis.refineNullDirection(variable, dMultipliers);
  let step = upper.at(variable, t) - lower.at(variable, t);
  members.forEach((member, k) => {
    const rate = inward * nullDirection[k];
    if (rate !== 0) step = Math.min(step, ((rate > 0 ? upper : lower).at(member, t) - support.valueOf(member)) / rate);
  });
  if (!(step > 0 && step < Infinity)) return 0;

  const { spare, gradients, variables } = watchlist;
  support.setRates(nullDirection);
  watchlist.price(spare);
  watchlist.priceMultipliers(dMultipliers, spare);
  // The motion is found again after this, so its room is free.
  program.column(variable, variables, gradients.rates);
  return variables.reduce((worst, watched, k) => {
    const slack = Math.max(0, sides[watched] * gradients.values[k]);
    return Math.max(worst, -slack - sides[watched] * inward * step * (spare[k] + gradients.rates[k]));
  }, 0);
}
