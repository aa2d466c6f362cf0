import type { Basis } from '../basis/basis.js';
import type { Iterate } from '../problem/iterate.js';
import type { Watchlist } from '../pricing/watchlist.js';

/**
 * The worst violation that a jump along the basis's null direction would leave among the watched gradients.
 * A direction whose curvature is only too small to measure still moves them, by up to its square root. Where the
 * entering gradient would end up wrong by less than that, staying put is the smaller error.
 */
export function harmOfJump(
  iterate: Iterate,
  basis: Basis,
  watchlist: Watchlist,
  variable: number,
  inward: number,
): number {
  const { x, lower, upper, sides, t, program } = iterate;
  const { members, nullDirection } = basis;
  const dMultipliers = new Float64Array(program.equalities);
  basis.refineNullDirection(variable, dMultipliers);
  let step = upper.at(variable, t) - lower.at(variable, t);
  members.forEach((member, k) => {
    const rate = inward * nullDirection[k];
    if (rate !== 0) step = Math.min(step, ((rate > 0 ? upper : lower).at(member, t) - x[member]) / rate);
  });
  if (!(step > 0 && step < Infinity)) return 0;

  const { spare, gradient, variables } = watchlist;
  program.column(variable, variables, spare);
  watchlist.price(nullDirection, spare);
  return variables.reduce((worst, watched, k) => {
    const slack = Math.max(0, sides[watched] * gradient[k]);
    return Math.max(
      worst,
      -slack - sides[watched] * inward * step * (spare[k] + program.columnDot(watched, dMultipliers)),
    );
  }, 0);
}
