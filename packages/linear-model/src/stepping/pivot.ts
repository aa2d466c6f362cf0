import { guardedVariable, pullsOf } from './guards.js';
import type { Conditions, Point, Polar } from './conditions.js';
import { PolarSegment } from './segment.js';
import { findIndependent } from '../solving/independence.js';
import { type Block, lengthIn, shrink } from '../problem/penalty.js';

/** In an exchange, a block whose share of the null direction is below this cannot give way. */
const EXCHANGE_SHARE = 1e-9;

/** Makes a block idle, in place. */
export function clearBlock({ signs, directions }: Polar, { start, end }: Block): void {
  signs.fill(0, start, end);
  directions.fill(0, start, end);
}

/** Moves the block or variable of a guard to its other set, in place. Returns whether a block entered. */
export function switchGuard(
  conditions: Conditions,
  polar: Polar,
  guard: number,
  pulls: Float64Array,
  t: number,
): boolean {
  const { signs, radii, directions } = polar;
  const variable = guardedVariable(conditions.penalty, guard);
  if (variable >= 0) {
    signs[variable] = signs[variable] === 0 ? Math.sign(pulls[variable]) : 0;
    directions[variable] = 0;
    return false;
  }
  const block = conditions.penalty.blocks[guard];
  radii[guard] = 0;
  if (signs.subarray(block.start, block.end).some((sign) => sign !== 0)) {
    clearBlock(polar, block);
    return false;
  }
  const { absolute } = conditions.penaltyAt(t);
  for (let j = block.start; j < block.end; j++) {
    directions[j] = shrink(pulls[j], absolute[j]);
    signs[j] = conditions.isSparse(j) ? Math.sign(directions[j]) : 1;
  }
  const length = lengthIn(block, directions);
  for (let j = block.start; j < block.end; j++) directions[j] /= length;
  return true;
}

/**
 * If the entering block's column X u depends on those of the active ones, the radii move along the null direction, which
 * changes no score, until another block reaches zero and leaves.
 */
function exchange(conditions: Conditions, polar: Polar, entering: number, t: number): void {
  const segment = new PolarSegment(conditions, polar.signs);
  const order = [...segment.spans].sort((a, b) => Number(a.block === entering) - Number(b.block === entering));
  const gram = segment.radialHessian(segment.pack(polar), t, order);
  const { kept, combinations } = findIndependent(conditions.design.arena, gram);
  const last = order.length - 1;
  const shares = combinations.get(last);
  if (!shares) return;
  let [leaving, distance] = [-1, Infinity];
  kept.forEach((a, k) => {
    const { block } = order[a];
    const matters = shares[k] * Math.sqrt(gram[a][a]) > EXCHANGE_SHARE * Math.sqrt(gram[last][last]);
    if (matters && !conditions.isSmooth(block) && polar.radii[block] / shares[k] < distance)
      [leaving, distance] = [block, polar.radii[block] / shares[k]];
  });
  if (leaving < 0) return;
  kept.forEach((a, k) => (polar.radii[order[a].block] -= distance * shares[k]));
  polar.radii[entering] = distance;
  clearBlock(polar, conditions.penalty.blocks[leaving]);
}

/** The point in terms of the sets that follow once a guard has run out. */
export function pivot(conditions: Conditions, guard: number, { sets, z, t }: Point): Point {
  const segment = new PolarSegment(conditions, sets);
  const polar = segment.unpack(z);
  if (switchGuard(conditions, polar, guard, pullsOf(segment, segment.evaluate(z, t)), t))
    exchange(conditions, polar, guard, t);
  return { t, sets: polar.signs, z: new PolarSegment(conditions, polar.signs).pack(polar) };
}
