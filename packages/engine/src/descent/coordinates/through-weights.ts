import type { Features } from '../../problem/vocabulary.js';
import type { Improver } from '../goal.js';
import type { Survey } from '../survey.js';
import { Sweeper } from './sweeper.js';

/** Wide rows are nearly orthogonal, so their passes gain quickly, and a lower penalty would leave the equalities behind. */
const LEAST_PENALTY = 0.03;

/** Sweeps that keep w up to date. */
export function sweepsThroughWeights(survey: Survey, features: Features, weights: Float64Array): Improver {
  const { estimate } = survey;
  const { program, x, priced, columnWork } = estimate;
  const sweeper = new Sweeper(survey, {
    visitWork: columnWork,
    laziness: 0,
    shrinks: true,
    leastPenalty: LEAST_PENALTY,
    gradientAt: (i) => program.productThrough(weights, i, x[i]) + estimate.data.cost[i],
    move(i, change) {
      features.addTo(i, change, weights);
      priced[i] += change;
      return columnWork;
    },
  });
  return (violation, target, work) => {
    sweeper.run(violation, target, work);
    estimate.price();
    return survey.take();
  };
}
