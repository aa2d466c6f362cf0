import type { RunControls } from '@pathwise/core';
import { addPenalties, isSeparable, layOut, type Penalty, type PenaltyTerms, violations } from '../problem/penalty.js';
import { solve } from '../solving/solve.js';
import type { Motion } from '../stepping/conditions.js';
import { Homotopy } from '../stepping/homotopy.js';

/** One strength of a penalty, as t. */
export interface PenaltyLine {
  readonly line: Homotopy;
  stillAt(value: number): Homotopy;
}

/** `termsAt` must be affine. */
export function penaltyLine(
  { design, workspace }: Homotopy,
  termsAt: (value: number) => PenaltyTerms,
  signal?: Motion['signal'],
): PenaltyLine {
  const penaltyAt = (value: number, keepsGroups?: boolean): Penalty => layOut(termsAt(value), design.data, keepsGroups);
  const base = penaltyAt(0, termsAt(1).norm > 0);
  // A long baseline keeps the slope exact beside large fixed strengths.
  const far = addPenalties(penaltyAt(2 ** 200), -1, base);
  const penaltySlope = addPenalties(addPenalties(base, -1, base), 2 ** -200, far);
  const line = new Homotopy(workspace, base, { penaltySlope, signal });
  return { line, stillAt: (value) => new Homotopy(workspace, value > 0 ? line.penaltyAt(value) : penaltyAt(0)) };
}

/** The least strength down to which the optimum w at `beyond` holds, or 0. */
function firstEvent(line: Homotopy, w: Float64Array, beyond: number): number {
  const { design, penalty, motion } = line;
  const gradient = design.gradient(penalty.columns, w);
  let [low, top] = [1e-20 * beyond, beyond];
  if (isSeparable(penalty)) {
    const entryOf = (rate: number, j: number): number =>
      rate > 0 ? (Math.abs(gradient[penalty.columns[j]]) - penalty.norm[j]) / rate : 0;
    top = (motion.penaltySlope as Penalty).norm.reduce((most, rate, j) => Math.max(most, entryOf(rate, j)), 0);
    return top > low ? top : 0;
  }
  const settled = violations(line.penaltyAt(beyond), w, gradient);
  const holdsAt = (value: number): boolean =>
    violations(line.penaltyAt(value), w, gradient).every((misfit, b) => misfit <= settled[b]);
  if (holdsAt(low)) return 0;
  for (let round = 0; round < 64; round++) {
    const middle = Math.sqrt(low) * Math.sqrt(top);
    if (holdsAt(middle)) top = middle;
    else low = middle;
  }
  return top;
}

/**
 * Just above the least strength beyond which nothing changes, with the `final` optimum that holds from there on. A ridge
 * has none, and its `top` leaves about 1% of the coefficients.
 */
export function largestUseful(
  { line, stillAt }: PenaltyLine,
  controls: RunControls,
): { top: number; final?: Float64Array } {
  const { penalty, motion, gradientSizes, radiusUnits } = line;
  const slope = motion.penaltySlope as Penalty;
  if (slope.ridge.some((rate) => rate > 0)) {
    const curvatures = penalty.blocks.map(({ start }, b) =>
      slope.ridge[start] > 0 ? gradientSizes[b] / radiusUnits[b] / slope.ridge[start] : 0,
    );
    return { top: 50 * curvatures.reduce((a, b) => Math.max(a, b)) || 1 };
  }
  const beyond =
    1e6 * gradientSizes.reduce((most, size, b) => Math.max(most, size / Math.min(1, slope.norm[b] || 1)), 0);
  const { w } = solve(stillAt(beyond), { signal: controls.signal });
  // Rounded up, so that the first event lies inside a default range.
  return { top: Number((1.006 * firstEvent(line, w, beyond)).toPrecision(3)) || 1, final: w };
}
