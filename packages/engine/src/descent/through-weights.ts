import { largestMagnitude } from '../basis/small-systems.js';
import { createJitter } from '../stepping/ties.js';
import type { Features } from '../problem/vocabulary.js';
import { approachEqualities } from './equalities.js';
import type { Improver } from './goal.js';
import type { Survey } from './survey.js';

/** The augmented Lagrangian's least penalty, as a share of the typical curvature. More stiffens every step. */
const LEAST_PENALTY = 0.01;
/** Meeting the equalities at the end moves a gradient by about this share of the typical curvature times their residual. */
const RESIDUAL_EFFECT = 0.25;
/** A move goes this multiple of the way to its own minimum, which shortens the crawl along narrow valleys. */
const RELAXATION = 1.4;
/** Quick passes take in the variables down to this share of the violation that earns a move. */
const NEARLY_DUE = 0.5;

/** A way to follow Qx + c while x changes in one place at a time. */
export interface Coordinates {
  /** The work of `gradientAt`. */
  readonly visitWork: number;
  /** Only violations above this share of the worst earn a move. It should be the higher, the cheaper a visit is beside a move. */
  readonly laziness: number;
  /** Whether variables that are far from wanting to move are left unvisited until the next call. */
  readonly shrinks?: boolean;
  gradientAt(variable: number): number;
  /** Returns its work. */
  move(variable: number, change: number): number;
}

/**
 * Dual coordinate descent in random order (Hsieh et al. 2008). The equalities are kept by an augmented Lagrangian, whose
 * multipliers move after each pass. The slow errors tend to sit in few variables, so quick passes over the worst
 * violators come between the full ones. The result leaves the estimate to be priced.
 */
export function sweeperOf(survey: Survey): (coordinates: Coordinates, ...goal: Parameters<Improver>) => void {
  const { estimate } = survey;
  const { program, x, gradient, multipliers } = estimate;
  const squares = x.map((_, i) => program.columnSquare(i));
  const order = new Int32Array(x.length);
  const jitter = createJitter();
  let penalty = LEAST_PENALTY * program.penalty;
  // λ + ρ(Ax − b)
  const shifted = multipliers.slice();
  // The first `active` of the order are visited at all, and the first `urgent` of those in quick passes.
  let [active, urgent] = [0, 0];

  /** Visits the first `count`. Returns the worst violation that it met. */
  function pass(coordinates: Coordinates, count: number, earlierWorst: number): number {
    const { visitWork, laziness, shrinks } = coordinates;
    const { lower, upper } = estimate.data;
    const due = laziness * earlierWorst;
    const margin = shrinks && count === active ? 2 * earlierWorst : Infinity;
    let [worst, work] = [0, (count + 1) * visitWork];
    urgent = 0;
    for (let k = 0; k < count; k++) {
      const pick = k + Math.floor((jitter() - 0.5) * (count - k));
      const i = order[pick];
      order[pick] = order[k];
      order[k] = i;
      const slope = coordinates.gradientAt(i) + program.columnDot(i, shifted);
      const size = Math.abs(slope);
      if (x[i] === (slope > 0 ? lower[i] : upper[i])) {
        if (size >= margin) order[k--] = order[(count = --active)];
        continue;
      }
      const step = (RELAXATION * slope) / (program.diagonal[i] + penalty * squares[i]);
      const value = Math.min(Math.max(x[i] - step, lower[i]), upper[i]);
      if (!Number.isFinite(value)) continue;
      if (size > worst) worst = size;
      if (size < NEARLY_DUE * due) continue;
      order[k] = order[urgent];
      order[urgent++] = i;
      if (size < due) continue;
      work += coordinates.move(i, value - x[i]);
      program.addColumn(i, penalty * (value - x[i]), shifted);
      x[i] = value;
    }
    estimate.work += work;
    return worst;
  }

  return (coordinates, violation, target, work) => {
    const { lower, upper } = estimate.data;
    survey.estimateMultipliers();
    shifted.set(multipliers);
    active = 0;
    for (let i = 0; i < x.length; i++) {
      const slope = gradient[i] + program.columnDot(i, shifted);
      const isCleared = x[i] === (slope > 0 ? lower[i] : upper[i]) && Math.abs(slope) >= 2 * violation;
      if (lower[i] < upper[i] && !(coordinates.shrinks && isCleared)) order[active++] = i;
    }
    const start = estimate.work;
    for (let worst = violation, unmet = 0; Math.max(worst, unmet) > target / 3 && worst < 100 * violation;) {
      // Ending with the equalities far from met would undo the progress.
      if (estimate.work > start + (unmet > 3 * worst ? 8 : 1) * work) break;
      worst = pass(coordinates, active, worst);
      for (let left = 2 * active; urgent > 0 && 4 * urgent < active && left > 0; left -= urgent + 16)
        pass(coordinates, urgent, worst);
      const residuals = shifted.map((value, row) => (value - multipliers[row]) / penalty);
      const earlier = unmet;
      unmet = RESIDUAL_EFFECT * program.penalty * largestMagnitude(residuals);
      const change = unmet > 3 * worst && unmet > 0.8 * earlier ? 1.5 : unmet < worst ? 0.8 : 1;
      penalty = Math.min(Math.max(change * penalty, LEAST_PENALTY * program.penalty), program.penalty);
      multipliers.set(shifted);
      residuals.forEach((residual, row) => (shifted[row] += penalty * residual));
    }
    approachEqualities(estimate);
  };
}

/** Sweeps that keep w up to date. */
export function sweepsThroughWeights(survey: Survey, features: Features, weights: Float64Array): Improver {
  const { estimate } = survey;
  const { program, x, priced, columnWork } = estimate;
  const sweep = sweeperOf(survey);
  const coordinates: Coordinates = {
    visitWork: columnWork,
    laziness: 0.1,
    shrinks: true,
    gradientAt: (i) => program.productThrough(weights, i, x[i]) + estimate.data.cost[i],
    move(i, change) {
      features.addTo(i, change, weights);
      priced[i] += change;
      return columnWork;
    },
  };
  return (violation, target, work) => {
    sweep(coordinates, violation, target, work);
    estimate.price();
    return survey.take();
  };
}
