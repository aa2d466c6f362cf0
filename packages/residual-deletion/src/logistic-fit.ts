import { PathwiseError, type RunControls } from '@pathwise/core';
import {
  checkFinite,
  checkpoint,
  type Example,
  type LinearFunction,
  linearScore,
  signOf,
  softplus,
  type Solution,
} from '@pathwise/core/authoring';
import { innerProduct, type LinearFit } from '@pathwise/linalg';
import { buildLocalModel, type Header, type LocalModel, logisticTerms, stepped } from './local-model.js';

export const MOST_STEPS = 200;
/** Below this share of the objective, a Newton step's gain is lost in rounding, and the step is taken whole. */
export const UNSEEN_GAIN = 1e-9;
/** Convergence is quadratic, so the step after one that gains this share would change nothing. */
export const FINAL_GAIN = 1e-18;

function objective(examples: readonly Example[], { classes, options }: Header, at: LinearFunction): number {
  let sum =
    (options.lambda / 2) *
    (innerProduct(at.coefficients, at.coefficients) + (options.intercept === 'penalized' ? at.intercept ** 2 : 0));
  for (const { row, label, weight } of examples)
    sum += weight * softplus(-signOf(label, classes) * linearScore(at, row));
  return sum;
}

/** Minus the gradient, in the unknowns of `fit`. */
function descent(examples: readonly Example[], header: Header, fit: LinearFit, at: LinearFunction): Float64Array {
  const { lambda, intercept } = header.options;
  const sum = new Float64Array(fit.factor.size);
  const first = sum.length - at.coefficients.length;
  sum.set(
    at.coefficients.map((value) => -lambda * value),
    first,
  );
  if (intercept === 'penalized') sum[0] = -lambda * at.intercept;
  for (const example of examples) {
    const { row } = example;
    const { residual } = logisticTerms(example, header, linearScore(at, row));
    if (first > 0) sum[0] += residual;
    for (let k = 0; k < row.length; k++) sum[first + k] += residual * (row[k] - fit.origin[k]);
  }
  return sum;
}

/** Newton's method with backtracking, from `start` if that is better than zero. */
export function fitLogistic(
  examples: readonly Example[],
  header: Header,
  controls: RunControls,
  start?: LinearFunction,
): Solution<LinearFunction, LocalModel> & { steps: number } {
  const valueAt = (point: LinearFunction): number => objective(examples, header, point);
  const zero = { coefficients: new Float64Array(header.shape.width), intercept: 0 };
  let present = start && valueAt(start) < valueAt(zero) ? start : zero;
  let [lastGain, isDone] = [Infinity, false];
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    checkpoint(controls, { fraction: steps / (steps + 4), steps });
    const memory = buildLocalModel(examples, header, { signal: controls.signal }, present);
    if (isDone) return { parameters: present, memory, steps };
    const direction = descent(examples, header, memory.fit, present);
    const step = memory.fit.factor.solve(direction.slice());
    const [gain, value] = [innerProduct(step, direction), valueAt(present)];
    checkFinite([gain, value], memory.fit.factor.columnLengths());
    const isClose = gain <= UNSEEN_GAIN * value;
    let length = 1;
    while (!isClose && valueAt(stepped(present, memory.fit, step, length)) > value - 1e-4 * length * gain) length /= 2;
    present = stepped(present, memory.fit, step, length);
    // A gain that has stopped falling is rounding.
    isDone = gain <= FINAL_GAIN * value || (isClose && gain >= lastGain);
    lastGain = gain;
  }
  throw new PathwiseError(
    'STEP_LIMIT',
    `The logistic fit did not converge in ${MOST_STEPS} Newton steps. Raise lambda, or scale the features.`,
  );
}
