/** The loss of one row, as a function of its score. */
export interface Loss {
  /** Set for ½(target − score)², whose Hessian is constant and whose targets can be centred. */
  readonly isSquared?: boolean;
  /** Set if it can fall for ever as a score runs off, so that unpenalized columns may leave no optimum. */
  readonly canRecede?: boolean;
  /** Set if a row has a score for each of so many classes. Arrays then hold all rows for one class after another. */
  readonly outputs?: number;
  /** Turns the scores into what `value` takes, where that depends on a row's other scores. */
  normalize?(scores: Float64Array): Float64Array;
  /** The loss itself. */
  value(target: number, score: number): number;
  /** Writes each row's first and second derivative. */
  differentiate(targets: Float64Array, scores: Float64Array, slopes: Float64Array, curvatures: Float64Array): void;
  /** sup over scores of slope · score − value. Missing if the loss is not convex. */
  conjugate?(target: number, slope: number): number;
  /** For a loss that is not convex: a positive curvature with which to descend. */
  safeCurvature?(target: number, score: number): number;
  /** The size of the terms of the first derivative, against which its rounding is judged. */
  slopeSize(target: number): number;
  /** The score that predicts this mean. */
  link(mean: number): number;
}

/** Σ weight · loss */
export function totalLoss(loss: Loss, targets: Float64Array, weights: Float64Array, scores: Float64Array): number {
  const normalized = loss.normalize?.(scores) ?? scores;
  let sum = 0;
  for (let i = 0; i < scores.length; i++) sum += weights[i] * loss.value(targets[i], normalized[i]);
  return sum;
}

/** ½(target − score)² */
export const squaredLoss: Loss = {
  isSquared: true,
  value: (target, score) => (target - score) ** 2 / 2,
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) slopes[i] = scores[i] - targets[i];
    curvatures.fill(1);
  },
  conjugate: (target, slope) => slope * (target + slope / 2),
  slopeSize: Math.abs,
  link: (mean) => mean,
};
