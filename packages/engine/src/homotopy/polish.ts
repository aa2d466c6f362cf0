import { equalityResiduals } from '../problem/residuals.js';
import { FREE, LOWER, type QpData, type Status, UPPER } from '../problem/vocabulary.js';
import { crossOver } from './crossover.js';
import type { Homotopy } from './to-target.js';

/** Makes a guess exact. It has a point, or sets, or both; the multipliers are those of the scaled rows. */
export function polish(
  homotopy: Homotopy,
  data: QpData,
  multipliers: Float64Array,
  x?: Float64Array,
  sets?: Int8Array,
  solves = !x,
): Status {
  const { iterate } = homotopy;
  const { program } = iterate;
  homotopy.beginCall();
  homotopy.blocks.pricing.rebase();
  iterate.load(data);
  iterate.t = 0;
  iterate.multipliers.set(multipliers);
  for (let i = 0; i < program.variables; i++) {
    const low = data.lower[i];
    const high = data.upper[i];
    const value = (iterate.x[i] = x?.[i] ?? Math.min(Math.max(0, low), high));
    const set = sets?.[i] ?? (value === low ? LOWER : value === high ? UPPER : FREE);
    const hasBound = set === LOWER ? low > -Infinity : set === UPPER && high < Infinity;
    iterate.place(i, hasBound ? set : FREE);
  }
  if (!homotopy.refactor(sets ? undefined : crossOver)) return 'not-convex';
  if (solves) solveOnBasis(homotopy);
  return homotopy.settle(data);
}

/** One Newton step, which is exact: makes the free gradients vanish and the equalities hold. */
function solveOnBasis({ iterate, blocks }: Homotopy): void {
  const { basis } = blocks;
  const { dx, dMultipliers } = blocks.activeSet.motion;
  basis.members.forEach((variable, k) => (basis.drive[k] = iterate.gradient[variable]));
  basis.forgetDrive();
  basis.solve(equalityResiduals(iterate), dx, dMultipliers);
  basis.members.forEach((variable, k) => (iterate.x[variable] += dx[k]));
  dMultipliers.forEach((change, row) => (iterate.multipliers[row] += change));
  blocks.priceAll();
}
