import { sigmoid, softplus } from '@pathwise/core/authoring';
import { entropy, type Loss, squaredLoss } from '@pathwise/linear-model';

const logistic: Loss = {
  canRecede: true,
  value: (y, score) => softplus(y > 0 ? -score : score),
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) {
      // The probability of the wrong class keeps its digits where that of the right one rounds to 1.
      const sign = 1 - 2 * targets[i];
      const wrong = sigmoid(sign * scores[i]);
      slopes[i] = sign * wrong;
      curvatures[i] = wrong * (1 - wrong);
    }
  },
  conjugate: (y, slope) => entropy(y + slope) + entropy(1 - y - slope),
  slopeSize: () => 0.5,
  link: (mean) => Math.log(mean / (1 - mean)),
};

const poisson: Loss = {
  canRecede: true,
  value: (y, score) => Math.exp(score) - y * score,
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) slopes[i] = (curvatures[i] = Math.exp(scores[i])) - targets[i];
  },
  conjugate: (y, slope) => entropy(y + slope) - (y + slope),
  slopeSize: (y) => y,
  link: Math.log,
};

const gamma: Loss = {
  value: (y, score) => score + y * Math.exp(-score),
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) slopes[i] = 1 - (curvatures[i] = targets[i] * Math.exp(-scores[i]));
  },
  conjugate: (y, slope) => entropy(1 - slope) - (1 - slope) * (1 + Math.log(y)),
  slopeSize: () => 1,
  link: Math.log,
};

/** The deviance (y − μ)² / (y μ²), which is not convex where μ > 2y. */
const inverseGaussian: Loss = {
  value: (y, score) => (y * Math.exp(-score) - 1) ** 2 / y,
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) {
      const inverse = Math.exp(-scores[i]);
      slopes[i] = 2 * inverse * (1 - targets[i] * inverse);
      curvatures[i] = 2 * inverse * (2 * targets[i] * inverse - 1);
    }
  },
  // The larger of the curvature and its expectation, 2/μ.
  safeCurvature: (y, score) => 2 * Math.exp(-score) * Math.max(1, 2 * y * Math.exp(-score) - 1),
  slopeSize: (y) => 1 / y,
  link: Math.log,
};

/** (y − μ)² / (y μ) = 2 cosh(score − log y) − 2, which Li et al. (2024) print as the inverse Gaussian loss. */
const convexInverseGaussian: Loss = {
  value: (y, score) => 4 * Math.sinh((score - Math.log(y)) / 2) ** 2,
  differentiate(targets, scores, slopes, curvatures) {
    for (let i = 0; i < targets.length; i++) {
      const ratio = Math.exp(scores[i]) / targets[i];
      slopes[i] = ratio - 1 / ratio;
      curvatures[i] = ratio + 1 / ratio;
    }
  },
  conjugate: (y, slope) => slope * (Math.log(y) + Math.asinh(slope / 2)) + 2 - Math.hypot(2, slope),
  slopeSize: () => 2,
  link: Math.log,
};

/** The loss of each family. That of `multinomial` is for two classes. */
export const LOSSES = {
  gaussian: squaredLoss,
  logistic,
  multinomial: logistic,
  poisson,
  gamma,
  'inverse-gaussian': inverseGaussian,
  'convex-inverse-gaussian': convexInverseGaussian,
} as const;

/** The name of a loss. Those after `'multinomial'` have a log link. */
export type Family = keyof typeof LOSSES;

/** Whether a family's labels are classes. */
export const hasClasses = (family: unknown): boolean => family === 'logistic' || family === 'multinomial';
