// Newton's method with conjugate gradients (Lin, Weng and Keerthi 2008), which never forms the Hessian.
import { PathwiseError, type RunControls } from '@pathwise/core';
import { checkFinite, checkpoint } from '@pathwise/core/authoring';
import { addMultiple, innerProduct } from '@pathwise/linalg';
import { FINAL_GAIN, MOST_STEPS, UNSEEN_GAIN } from '../logistic-fit.js';
import type { Objective, Point } from './objective.js';

/** A step is solved for until its residual is at most this share of the gradient, and less as the optimum nears. */
const [ROUGHEST, FINEST] = [0.3, 1e-3];

/** Adding one plane to all classes changes no probability, so W and its steps keep rows that sum to zero. In place. */
export function balanced(W: Float64Array, K: number): Float64Array {
  for (let start = 0; start < W.length; start += K) {
    let sum = 0;
    for (let k = start; k < start + K; k++) sum += W[k];
    for (let k = start; k < start + K; k++) W[k] -= sum / K;
  }
  return W;
}

/** Divides by the diagonal, within the rows that sum to zero. */
function precondition(residual: Float64Array, inverses: Float64Array, K: number, out: Float64Array): void {
  for (let start = 0; start < out.length; start += K) {
    let [sum, total] = [0, 0];
    for (let k = start; k < start + K; k++) {
      sum += inverses[k] * residual[k];
      total += inverses[k];
    }
    for (let k = start; k < start + K; k++) out[k] = inverses[k] * (residual[k] - sum / total);
  }
  balanced(out, K);
}

function newtonStep(objective: Objective, point: Point, gradient: Float64Array, check: () => void): Float64Array {
  const { classCount: K, size } = objective;
  const inverses = objective.diagonal(point).map((entry) => 1 / Math.max(entry, 1e-300));
  checkFinite(inverses.map((inverse) => 1 / inverse));
  const [step, scaled, residual] = [new Float64Array(size), new Float64Array(size), gradient.map((slope) => -slope)];
  precondition(residual, inverses, K, scaled);
  const direction = scaled.slice();
  let product = innerProduct(residual, scaled);
  const share = Math.max(FINEST, Math.min(ROUGHEST, (product / point.value) ** 0.25));
  const goal = share ** 2 * product;
  // Exact arithmetic would need at most `size` rounds.
  for (let round = 0; product > goal && round < 20 * size; round++) {
    check();
    const pushed = objective.curvature(point, direction);
    const length = product / innerProduct(direction, pushed);
    if (!(length > 0 && length < Infinity)) break;
    for (let k = 0; k < size; k++) {
      step[k] += length * direction[k];
      residual[k] -= length * pushed[k];
    }
    precondition(residual, inverses, K, scaled);
    const earlier = product;
    product = innerProduct(residual, scaled);
    for (let k = 0; k < size; k++) direction[k] = scaled[k] + (product / earlier) * direction[k];
  }
  return step;
}

/** Its steps count on from `first`. */
export function newton(
  objective: Objective,
  start: Point,
  controls: RunControls,
  first = 0,
): { W: Float64Array; steps: number } {
  let [present, lastGain] = [start, Infinity];
  for (let steps = first; steps < first + MOST_STEPS; steps++) {
    const gradient = objective.gradient(present);
    const step = newtonStep(objective, present, gradient, () =>
      checkpoint(controls, { fraction: steps / (steps + 12), steps }),
    );
    const { W, value } = present;
    const gain = -innerProduct(step, gradient);
    checkFinite([gain, value]);
    const isClose = gain <= UNSEEN_GAIN * value;
    let length = 1;
    do present = objective.at(addMultiple(W, length, step));
    while (!isClose && !(present.value <= value - 1e-4 * length * gain) && (length /= 2) > 0);
    // A gain that has stopped falling is rounding.
    if (gain <= FINAL_GAIN * value || (isClose && gain >= lastGain)) return { W: present.W, steps: steps + 1 };
    lastGain = gain;
  }
  throw new PathwiseError(
    'STEP_LIMIT',
    `The logistic fit did not converge in ${MOST_STEPS} Newton steps. Raise lambda, or scale the features.`,
  );
}
