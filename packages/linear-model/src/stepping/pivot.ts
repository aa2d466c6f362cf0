import { guardedVariable, pullsOf } from './guards.js';
import type { Homotopy, Point, Polar } from './homotopy.js';
import { findIndependent } from '../solving/independence.js';
import { type Block, lengthIn, shrink } from '../problem/penalty.js';

/** In an exchange, a block whose share of the null direction is below this cannot give way. */
const EXCHANGE_SHARE = 1e-9;

export function clearBlock({ signs, directions }: Polar, { start, end }: Block): void {
  signs.fill(0, start, end);
  directions.fill(0, start, end);
}

/** Moves the block or variable of a guard to its other set, in place. Returns whether a block entered. */
export function switchGuard(homotopy: Homotopy, polar: Polar, guard: number, pulls: Float64Array, t: number): boolean {
  const { signs, radii, directions } = polar;
  const variable = guardedVariable(homotopy.penalty, guard);
  if (variable >= 0) {
    signs[variable] = signs[variable] === 0 ? Math.sign(pulls[variable]) : 0;
    directions[variable] = 0;
    return false;
  }
  const block = homotopy.penalty.blocks[guard];
  radii[guard] = 0;
  if (signs.subarray(block.start, block.end).some((sign) => sign !== 0)) {
    clearBlock(polar, block);
    return false;
  }
  const { absolute } = homotopy.penaltyAt(t);
  for (let j = block.start; j < block.end; j++) {
    directions[j] = shrink(pulls[j], absolute[j]);
    signs[j] = homotopy.isSparse(j) ? Math.sign(directions[j]) : 1;
  }
  const length = lengthIn(block, directions);
  for (let j = block.start; j < block.end; j++) directions[j] /= length;
  return true;
}

/**
 * If the entering block's column X u depends on those of the active ones, the radii move along the null direction, which
 * changes no score, until another block reaches zero and leaves.
 */
function exchange(homotopy: Homotopy, polar: Polar, entering: number, t: number): void {
  const segment = homotopy.segment(polar.signs);
  const order = [...segment.spans].sort((a, b) => Number(a.block === entering) - Number(b.block === entering));
  const gram = segment.radialHessian(segment.pack(polar), t, order);
  const { kept, combinations } = findIndependent(homotopy.design.arena, gram);
  const last = order.length - 1;
  const shares = combinations.get(last);
  if (!shares) return;
  let [leaving, distance] = [-1, Infinity];
  kept.forEach((a, k) => {
    const { block } = order[a];
    const matters = shares[k] * Math.sqrt(gram[a][a]) > EXCHANGE_SHARE * Math.sqrt(gram[last][last]);
    if (matters && !homotopy.isSmooth(block) && polar.radii[block] / shares[k] < distance)
      [leaving, distance] = [block, polar.radii[block] / shares[k]];
  });
  if (leaving < 0) return;
  kept.forEach((a, k) => (polar.radii[order[a].block] -= distance * shares[k]));
  polar.radii[entering] = distance;
  clearBlock(polar, homotopy.penalty.blocks[leaving]);
}

export function pivot(homotopy: Homotopy, guard: number, { sets, z, t }: Point): Point {
  const segment = homotopy.segment(sets);
  const polar = segment.unpack(z);
  if (switchGuard(homotopy, polar, guard, pullsOf(segment, segment.evaluate(z, t)), t))
    exchange(homotopy, polar, guard, t);
  return homotopy.pointOf(polar, t);
}
