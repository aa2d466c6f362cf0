import type { RunControls } from '@pathwise/core';
import { lengthIn } from '../problem/penalty.js';
import type { Polar } from '../stepping/conditions.js';
import { guardsOf, pullsOf } from '../stepping/guards.js';
import { Homotopy } from '../stepping/homotopy.js';
import { clearBlock, switchGuard } from '../stepping/pivot.js';
import { CLOSE, VIOLATION } from '../tolerances.js';
import { follow, idleDepth } from './follow.js';
import { findIndependent } from './independence.js';
import { isOptimal, type Optimum } from './optimality.js';
import { roughStart } from './rough-start.js';
import { nullModel } from './unpenalized.js';

const MOST_GUESSES = 5;

/** Opens the blocks that have no threshold, and closes each block whose column X u depends on more important ones. */
function regularStart(still: Homotopy, w: Float64Array): Polar {
  const polar = still.polarOf(w);
  const { blocks, ridge } = still.penalty;
  blocks.forEach(({ start }, b) => {
    if (still.isSmooth(b) && polar.signs[start] === 0) polar.signs[start] = polar.directions[start] = 1;
  });
  const segment = still.segment(polar.signs);
  const rank = ({ block }: { block: number }): number =>
    still.isSmooth(block) && ridge[blocks[block].start] === 0
      ? 1e100 * (block === blocks.length - 1 ? 2 : 1)
      : polar.radii[block] / still.radiusUnits[block];
  const order = [...segment.spans].sort((a, b) => rank(b) - rank(a));
  const gram = segment.radialHessian(segment.pack(polar), 0, order);
  let live = [...order.keys()];
  for (let isStale = true; isStale;) {
    const { kept, combinations } = findIndependent(
      still.design.arena,
      live.map((a) => Float64Array.from(live, (b) => gram[a][b])),
    );
    const blockAt = live.map((a) => order[a].block);
    const closed = new Set<number>();
    isStale = false;
    for (const [a, shares] of combinations) {
      // Its part of the scores goes to the blocks that it depends on, until it or one of them reaches zero.
      let [leaving, distance] = [a, polar.radii[blockAt[a]]];
      shares.forEach((share, k) => {
        const room = polar.radii[blockAt[kept[k]]] / -share;
        if (share < 0 && room < distance && !still.isSmooth(blockAt[kept[k]])) [leaving, distance] = [kept[k], room];
      });
      shares.forEach((share, k) => (polar.radii[blockAt[kept[k]]] += distance * share));
      polar.radii[blockAt[a]] -= distance;
      clearBlock(polar, blocks[blockAt[leaving]]);
      closed.add(leaving);
      isStale = leaving !== a;
      if (isStale) break;
    }
    live = live.filter((_, a) => !closed.has(a));
  }
  return polar;
}

/** Newton's method with the sets frozen; where guards then fail, a few more guesses with all of them switched. */
export function shortcut(still: Homotopy, start: Polar): Optimum | undefined {
  let polar = start;
  for (let guess = 0, steps = 0; guess < MOST_GUESSES; guess++) {
    const segment = still.segment(polar.signs);
    segment.mayBorrow = true;
    const settled = segment.settle(segment.pack(polar), 0);
    if (!settled) break;
    const z = segment.sharpen(settled, 0);
    const at = segment.evaluate(z, 0);
    const { values } = guardsOf(segment, at);
    const failed = [...values.keys()].filter((guard) => values[guard] < -VIOLATION);
    if (failed.length === 0) {
      const w = still.variablesAt({ t: 0, sets: polar.signs, z });
      return isOptimal(still, w, w.every((value, j) => value === at.w[j]) ? at.gradient : undefined)
        ? { w, steps }
        : undefined;
    }
    polar = segment.unpack(z);
    const pulls = pullsOf(segment, at);
    // Variables first, so that none is opened in a block that has just left.
    for (const guard of failed.reverse()) switchGuard(still, polar, guard, pulls, 0);
    steps += failed.length;
  }
  return undefined;
}

/** Any regular point is optimal once a made-up linear term is added to the objective. This takes that term away. */
function untilt(still: Homotopy, polar: Polar, controls: RunControls): Optimum | undefined {
  const segment = still.segment(polar.signs);
  const z = segment.pack(polar);
  const at = segment.evaluate(z, 0);
  const [pulls, residual] = [pullsOf(segment, at), segment.residual(z, 0)];
  const { blocks, norm, absolute } = still.penalty;
  const tilt = new Float64Array(pulls.length);
  blocks.forEach((block, b) => {
    const isActive = lengthIn(block, polar.directions) > 0;
    const depth = idleDepth(b);
    for (let j = block.start; j < block.end; j++) {
      const share = isActive ? absolute[j] / Math.abs(pulls[j]) : norm[b] / lengthIn(block, pulls);
      if (depth * share < 1) tilt[j] = (depth * share - 1) * pulls[j];
    }
  });
  for (const { block, offset, size } of segment.spans)
    for (let a = offset; a < offset + size; a++) tilt[segment.variables[a]] = residual[a] * still.gradientSizes[block];
  const tilted = new Homotopy(still.workspace, still.penalty, { tilt });
  const { knots, steps } = follow(tilted, { t: 0, sets: polar.signs, z }, 1, controls, (t) => 0.75 + t / 4);
  const last = knots[knots.length - 1];
  const end = shortcut(still, tilted.segment(last.sets).unpack(last.z));
  return end && { w: end.w, steps: steps + end.steps };
}

/** The optimum of a convex penalty with any groups, from any start. Nothing, if float64 cannot certify one. */
export function solveInPolar(still: Homotopy, controls: RunControls, start?: Float64Array): Optimum | undefined {
  const { design } = still;
  const empty = nullModel(design, still.penalty);
  const rough = roughStart(still, start ?? empty, controls);
  const finish = (w: Float64Array): Optimum | undefined => {
    const polar = regularStart(still, w);
    return shortcut(still, polar) ?? untilt(still, polar, controls);
  };
  // Without convexity a homotopy can fold, and then only a closer start helps.
  return (
    finish(rough) ??
    finish(roughStart(still, rough, controls, { tolerance: CLOSE })) ??
    untilt(still, regularStart(still, empty), controls)
  );
}
