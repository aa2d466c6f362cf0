import { largestMagnitude } from '@pathwise/linalg';
import { leavesNewton } from '../../method.js';
import { DRIFT, NARROWEST_BAND, NEGLIGIBLE_GAIN, NEGLIGIBLE_GRADIENT } from '../../tolerances.js';
import type { Estimate } from '../estimate.js';
import type { DescentEnd, DescentGoal } from '../goal.js';
import { SmoothedPrimal } from './smoothed-primal.js';

const NARROWING = 6;
const MOST_ANCHORS = 30;
const MOST_NEWTON_STEPS = 60;
/** From a cold start, the first few steps take their curvature from a sample of this many variables for each unknown. */
const SAMPLED_STEPS = 3;
const SAMPLED_FOR_EACH = 8;
const FEWEST_SAMPLED = 500;
/** A band is narrowed without reaching its minimum once a step changes less than this share of many free variables. */
const NEARLY_SETTLED = 0.02;

/**
 * The proximal point method: minimize the smoothed primal, anchor at the result, narrow the band, and repeat. Tied
 * variables settle together, and since w is the unknown, columns of any scale cost no digits. Unless it `mustFinish`, it
 * stops once few enough variables are free for pivots. Returns nothing if it does not converge.
 */
export function newtonOnPrimal(estimate: Estimate, goal: DescentGoal, mustFinish: boolean): DescentEnd | undefined {
  const { program, x, data, multipliers } = estimate;
  const { features } = program;
  if (!features) return undefined;
  estimate.methods.add('newton');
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
  let box = 0;
  for (let i = 0; i < x.length; i++) {
    const room = data.upper[i] - data.lower[i];
    if (room > box && room < Infinity) box = room;
  }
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

  const stride = isWarm ? 1 : Math.ceil(x.length / Math.max(SAMPLED_FOR_EACH * theta.length, FEWEST_SAMPLED)) | 1;
  const earlierScores = program.arena.copyOf(scores);
  let [band, reach, earlier] = [isWarm ? size / 100 : 2 * size, Infinity, Infinity];
  for (let anchors = 0; anchors < MOST_ANCHORS && size > 0; anchors++) {
    primal.anchor(band, (box || size / program.penalty) * Math.sqrt(x.length), reach);
    const negligible = NEGLIGIBLE_GAIN * size * estimate.scales.value;
    const isWide = box > 0 && band > size / 100;
    let isMinimal = false;
    for (let step = 0; step < MOST_NEWTON_STEPS && !isMinimal; step++) {
      if (goal.isCancelled()) return finish('cancelled');
      isMinimal = primal.newtonStep(negligible, anchors === 0 && step < SAMPLED_STEPS ? stride : 1);
      estimate.steps++;
      if (isWide && step >= 2 && primal.changes < NEARLY_SETTLED * (primal.freeCount - theta.length)) break;
    }
    if (primal.isShrunk) primal.score();
    // The next band moves the scores less than this one did.
    program.arena.loops.axpy(-1, scores, earlierScores, x.length);
    reach = program.solverLoops.largestMagnitude(earlierScores, x.length) / 2;
    earlierScores.set(scores);
    const violation = violationOf();
    if (!(violation < Infinity) || hasRunOff()) break;
    // Features far from zero make a score the small sum of large terms.
    const terms = Number.EPSILON * Math.sqrt(program.penalty * program.arena.loops.dot(theta, theta, width));
    const tolerance = Math.max(
      DRIFT * (size + program.solverLoops.largestMagnitude(scores, x.length)),
      Math.min(terms, (NEGLIGIBLE_GRADIENT * size) / 4),
      // Among ties, the rounding of the data leaves a slope that no step works off. Descent's own tolerance then holds.
      violation > earlier / 2 && violation < NEGLIGIBLE_GRADIENT * size ? estimate.tolerance / 4 : 0,
    );
    earlier = violation;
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
      const isFew = leavesNewton(primal.freeCount, theta.length, goal.priceOfPivots(primal.freeCount));
      if (goal.roughness ? violation <= goal.roughness * size : isFew) return finish('rough');
    }
    // About ten narrowings are usual.
    estimate.progress = 1 - 0.8 ** (anchors + 1);
    // A variable that was left out and should have moved is taken in at the same band.
    if (!primal.isShrunk || violation <= 1.01 * band) band = Math.max(band / NARROWING, NARROWEST_BAND * size);
  }
  return finish();
}
