import { largestMagnitude } from '../basis/small-systems.js';
import type { Program } from '../problem/program.js';
import { DRIFT, NARROWEST_BAND, NEGLIGIBLE_GAIN, NEGLIGIBLE_GRADIENT } from '../tolerances.js';
import type { Estimate } from './estimate.js';
import type { DescentEnd, DescentGoal } from './goal.js';
import { SmoothedPrimal } from './smoothed-primal.js';

export const LARGEST_DIMENSION = 1000;
const NARROWING = 6;
const MOST_ANCHORS = 30;
const MOST_NEWTON_STEPS = 60;

export function allowsNewton({ features, equalities }: Program): boolean {
  return features !== undefined && features.width + equalities <= LARGEST_DIMENSION;
}

/** With few features and many variables, small steps keep swinging w about, while Newton's matrix is cheap. */
export function suitsNewton(program: Program): boolean {
  const { features, equalities, variables } = program;
  const dimension = (features?.width ?? 0) + equalities;
  return (
    allowsNewton(program) && variables >= 6 * dimension + 40 && dimension ** 2 <= 800 * (features?.entries ?? 0) + 400
  );
}

/**
 * The proximal point method: minimize the smoothed primal, anchor at the result, narrow the band, and repeat. Tied
 * variables settle together, and since w is the unknown, columns of any scale cost no digits. Unless it `mustFinish`, it
 * stops once few enough variables are free for pivots. Returns nothing if it does not converge.
 */
export function newtonOnPrimal(estimate: Estimate, goal: DescentGoal, mustFinish: boolean): DescentEnd | undefined {
  const { program, x, data, multipliers } = estimate;
  const { features } = program;
  if (!features) return undefined;
  const { width } = features;
  const primal = new SmoothedPrimal(estimate, features);
  const { theta, scores } = primal;
  const isWarm = estimate.isWeighed;
  if (isWarm) theta.set([...(estimate.weights ?? []), ...multipliers]);
  primal.total();
  primal.score();

  const largestCost = largestMagnitude(data.cost);
  // Without costs, the scores of the present point give the scale.
  const size = largestCost || Math.sqrt(program.penalty) * estimate.scales.gradient * 1e-2;
  const box = data.upper.reduce(
    (most, high, i) => (high - data.lower[i] < Infinity ? Math.max(most, high - data.lower[i]) : most),
    0,
  );
  const violationOf = (): number => {
    let worst = 0;
    for (let i = 0; i < x.length; i++) {
      const slope = scores[i] + program.ownCurvatureOf(i) * x[i];
      if (x[i] !== (slope > 0 ? data.lower[i] : data.upper[i])) worst = Math.max(worst, Math.abs(slope));
    }
    return worst;
  };
  // Multipliers that nothing bounds can go so far that the scores keep no digits.
  const hasRunOff = (): boolean =>
    Number.EPSILON * largestMagnitude(theta.subarray(width)) > NEGLIGIBLE_GRADIENT * size;
  const start = x.slice();
  const finish = (ending?: DescentEnd): DescentEnd | undefined => {
    if (!ending) x.set(start);
    else multipliers.set(theta.subarray(width));
    estimate.adopt(ending && theta.subarray(0, width));
    return ending;
  };

  let band = isWarm ? size / 100 : 2 * size;
  for (let anchors = 0; anchors < MOST_ANCHORS && size > 0; anchors++) {
    primal.anchor(band, (box || size / program.penalty) * Math.sqrt(x.length));
    const negligible = NEGLIGIBLE_GAIN * size * estimate.scales.value;
    let isMinimal = false;
    for (let step = 0; step < MOST_NEWTON_STEPS && !isMinimal; step++) {
      if (goal.isCancelled()) return finish('cancelled');
      isMinimal = primal.newtonStep(negligible);
      estimate.steps++;
      estimate.work += 3 * x.length * estimate.columnWork + theta.length ** 3 / 6;
    }
    const violation = violationOf();
    if (!(violation < Infinity) || hasRunOff()) break;
    // Features far from zero make a score the small sum of large terms.
    const terms = Number.EPSILON * Math.sqrt(program.penalty * program.arena.loops.dot(theta, theta, width));
    const tolerance = Math.max(
      DRIFT * (size + largestMagnitude(scores)),
      Math.min(terms, (NEGLIGIBLE_GRADIENT * size) / 4),
    );
    if (isMinimal && violation <= tolerance) {
      // One more step removes the rounding errors of the running sums.
      primal.total();
      primal.newtonStep(negligible);
      primal.score();
      if (hasRunOff()) break;
      finish('optimal');
      const isStationary = primal.mismatch <= (NEGLIGIBLE_GRADIENT * size * estimate.scales.value) / 10;
      if (isStationary && estimate.isOptimal(4 * tolerance)) return 'optimal';
    } else if (isMinimal && !mustFinish) {
      const isFew = primal.freeCount <= 1.5 * theta.length && goal.priceOfPivots(primal.freeCount) < Infinity;
      if (goal.roughness ? violation <= goal.roughness * size : isFew) return finish('rough');
    }
    // About ten narrowings are usual.
    estimate.progress = 1 - 0.8 ** (anchors + 1);
    band = Math.max(band / NARROWING, NARROWEST_BAND * size);
  }
  return finish();
}
