import { largestMagnitude } from '@pathwise/linalg';
import {
  epochOf,
  handsOver,
  isWide,
  laterConjugateRate,
  suitsNewton,
  takesConjugateGradients,
  targetOf,
  type Turn,
  workOfConjugateTry,
} from '../method.js';
import { ROUGH_START } from '../tolerances.js';
import { conjugateGradients } from './conjugate/conjugate-gradients.js';
import { approachEqualities } from './equalities.js';
import type { Estimate } from './estimate.js';
import type { DescentEnd, DescentGoal } from './goal.js';
import { formGroups } from './groups.js';
import { pivotsBetween } from './ledger.js';
import { newtonOnPrimal } from './newton/primal-newton.js';
import type { SketchKeeper } from './sketches/sketch-keeper.js';
import { Survey } from './survey.js';
import { Rate, Ways } from './ways.js';

/** Takes turns: each measures the point, asks `method.ts` how to go on, and does about an epoch of that. */
function iterate(
  survey: Survey,
  keeper: SketchKeeper,
  { priceOfPivots, roughness, isAbsolute, isCancelled, blockFactorsFor }: DescentGoal,
): DescentEnd {
  const { estimate } = survey;
  const { program, weights } = estimate;
  const ways = new Ways(survey);
  let violation = survey.take();
  const first = violation;
  const cost = largestMagnitude(estimate.data.cost);
  const rough = (roughness ?? ROUGH_START) * ((isAbsolute && cost) || Math.max(violation, cost));
  const conjugate = new Rate();
  let [least, roughAt, earlierFree, tries] = [violation, Infinity, 0, 0];
  let earlierSets: Int8Array | undefined;
  for (let number = 0, idle = 0; ; number++, idle++) {
    if (estimate.isStale) {
      estimate.price();
      violation = survey.take();
    }
    survey.estimateMultipliers();
    const { tolerance, work } = estimate;
    if (violation <= tolerance) return estimate.isOptimal(tolerance) ? 'optimal' : 'rough';
    if (violation < first) estimate.progress = Math.log(first / violation) / Math.log(first / tolerance);
    if (isCancelled()) return 'cancelled';
    if (violation < least / 2) [least, idle] = [violation, 0];
    if (violation <= rough) roughAt = Math.min(roughAt, work);

    const face = estimate.freeVariables();
    const free = face.length;
    const epoch = epochOf(program, !!weights, free);
    const sets = !roughness && isWide(free) ? estimate.sets : undefined;
    const turn: Turn = {
      number,
      epoch,
      price: priceOfPivots(free),
      free,
      earlierFree,
      spared: sets && earlierSets && pivotsBetween(earlierSets, sets),
      columnWork: estimate.columnWork,
      violation,
      rough,
      tolerance,
      workSinceRough: work - roughAt,
      idle,
    };
    [earlierFree, earlierSets] = [free, sets];
    keeper.find(turn, !!weights, face);
    const { method, improve, rate: plain } = ways.choose(turn, keeper.sketch);
    const factorBlocks = blockFactorsFor?.(survey, face);
    const hasBlocks = factorBlocks !== undefined;
    const isConjugate = takesConjugateGradients(turn, conjugate.cost, method, plain.cost, hasBlocks);
    if (handsOver(turn, isConjugate ? laterConjugateRate(conjugate.cost, hasBlocks) : ways.leastCost)) return 'rough';

    const before = violation;
    estimate.steps++;
    if (isConjugate) {
      const end = work + workOfConjugateTry(turn, hasBlocks ? tries : ++tries, hasBlocks);
      estimate.methods.add('conjugate-gradients');
      conjugateGradients(survey, tolerance, () => estimate.work > end || isCancelled(), factorBlocks);
      violation = survey.take();
    }
    estimate.methods.add(method);
    violation = improve(violation, targetOf(turn, violation), isConjugate ? epoch / 4 : epoch);
    (isConjugate ? conjugate : plain).record(estimate.work - work, Math.log(before / Math.max(violation, tolerance)));
    if (estimate.work - work < epoch / 4 && !(violation < before) && !ways.abandon()) return 'rough';
  }
}

function stiffnessOf({ data: { lower, upper, cost }, program }: Estimate): number {
  let widest = 0;
  for (let i = 0; i < cost.length; i++) widest = Math.max(widest, upper[i] - lower[i]);
  return (widest * program.penalty) / largestMagnitude(cost) || Infinity;
}

/** Improves a loaded estimate by whichever iteration suits Q: to the optimum, or until pivots become the cheaper way on. */
export function descend(estimate: Estimate, keeper: SketchKeeper, goal: DescentGoal): DescentEnd {
  const { program } = estimate;
  approachEqualities(estimate);
  const mark = program.arena.usedBytes;
  const { sketch } = keeper;
  try {
    const ending =
      program.features && suitsNewton(program, stiffnessOf(estimate))
        ? newtonOnPrimal(estimate, goal, false)
        : undefined;
    if (ending) return ending;
    const grouping = formGroups(program, estimate.data, goal.findJointMoves);
    if (!grouping) return 'rough';
    estimate.price();
    return iterate(new Survey(estimate, grouping), keeper, goal);
  } finally {
    if (keeper.sketch === sketch) program.arena.rewind(mark);
  }
}
