import { largestMagnitude } from '../basis/small-systems.js';
import { createJitter } from '../stepping/ties.js';
import type { Features } from '../problem/vocabulary.js';
import { approachEqualities } from './equalities.js';
import type { Improver } from './smo.js';
import type { Survey } from './survey.js';

/** The augmented Lagrangian's least penalty, as a share of the typical curvature. More stiffens every step. */
const LEAST_PENALTY = 0.01;
/** Meeting the equalities at the end moves a gradient by about this share of the typical curvature times their residual. */
const RESIDUAL_EFFECT = 0.25;

/**
 * Dual coordinate descent through w, in random order and with shrinking (Hsieh et al. 2008). The equalities are kept by
 * an augmented Lagrangian, whose multipliers move after each pass.
 */
export function coordinateSweeps(survey: Survey, features: Features, weights: Float64Array): Improver {
  const { estimate } = survey;
  const { program, x, priced, gradient, multipliers } = estimate;
  const squares = x.map((_, i) => program.columnSquare(i));
  let penalty = LEAST_PENALTY * program.penalty;
  const order = new Int32Array(x.length);
  const jitter = createJitter();

  return (violation, target, work) => {
    const { cost, lower, upper } = estimate.data;
    survey.estimateMultipliers();
    // λ + ρ(Ax − b)
    const shifted = multipliers.slice();
    // Every gradient has just been priced, so those that are far from wanting to move need no visit.
    let active = 0;
    for (let i = 0; i < x.length; i++) {
      const slope = gradient[i] + program.columnDot(i, shifted);
      if (x[i] !== (slope > 0 ? lower[i] : upper[i]) || Math.abs(slope) < 2 * violation) order[active++] = i;
    }
    const start = estimate.work;
    for (let worst = violation, unmet = 0; Math.max(worst, unmet) > target / 3;) {
      // Ending with the equalities far from met would undo the progress.
      if (estimate.work > start + (unmet > 3 * worst ? 8 : 1) * work) break;
      // A variable is set aside if it is further from wanting to move than twice the worst violator of the last pass.
      const margin = 2 * worst;
      worst = 0;
      for (let k = 0; k < active; k++) {
        const pick = k + Math.floor((jitter() - 0.5) * (active - k));
        const i = order[pick];
        order[pick] = order[k];
        order[k] = i;
        const slope = program.productThrough(weights, i, x[i]) + cost[i] + program.columnDot(i, shifted);
        if (x[i] === (slope > 0 ? lower[i] : upper[i])) {
          if (Math.abs(slope) < margin && lower[i] < upper[i]) continue;
          order[k--] = order[--active];
          continue;
        }
        const value = Math.min(
          Math.max(x[i] - slope / (program.diagonal[i] + penalty * squares[i]), lower[i]),
          upper[i],
        );
        if (!Number.isFinite(value)) continue;
        worst = Math.max(worst, Math.abs(slope));
        features.addTo(i, value - x[i], weights);
        program.addColumn(i, penalty * (value - x[i]), shifted);
        priced[i] = x[i] = value;
      }
      const residuals = shifted.map((value, row) => (value - multipliers[row]) / penalty);
      const earlier = unmet;
      unmet = RESIDUAL_EFFECT * program.penalty * largestMagnitude(residuals);
      const change = unmet > 3 * worst && unmet > 0.8 * earlier ? 1.5 : unmet < worst ? 0.8 : 1;
      penalty = Math.min(Math.max(change * penalty, LEAST_PENALTY * program.penalty), program.penalty);
      multipliers.set(shifted);
      residuals.forEach((residual, row) => (shifted[row] += penalty * residual));
      estimate.work += 2 * (active + 1) * estimate.columnWork;
    }
    approachEqualities(estimate);
    estimate.price();
    return survey.take();
  };
}
