// Mixtures of two solutions on the same rows, and their duality gaps.
import { FREE, UPPER } from '@pathwise/engine';
import { innerProduct } from '@pathwise/linalg';
import { evaluateFunctions } from '@pathwise/predict/internal';
import { certifyMachine } from '../../models/certificate.js';
import { type Dual, offsetsOf, pointsOf, upperOf } from '../../problem/dual.js';
import { type Machine, supportOf } from '../../solving/machine.js';

/** Of the variables that are free at both ends of a step, about this many or more stand for all. */
const SAMPLED = 500;
/** A gap for which not every row was scored counts this much more. */
const DOUBT = 1.1;

/**
 * first + share · (second − first). The constraints are affine in C and free of gamma, so between the two it is feasible.
 * While the kernel stays, the gradient is affine in α, and its mixture is the true one.
 */
export function mix(dual: Dual, first: Machine, second: Machine, share: number): Machine {
  const between = (a: number, b: number): number => a + share * (b - a);
  const { gradients } = second;
  return {
    dual,
    // Rounding must not take an α off its bound.
    x: first.x.map((value, i) =>
      first.sets[i] === UPPER && second.sets[i] === UPPER ? upperOf(dual, i) : between(value, second.x[i]),
    ),
    sets: share < 0.5 ? first.sets : second.sets,
    multipliers: first.multipliers.map((value, row) => between(value, second.multipliers[row])),
    scale: between(first.scale, second.scale),
    gradients: gradients && first.gradients?.map((value, i) => between(value, gradients[i])),
  };
}

/** Whether the gap is a sum over boxes, so that it can be read from the gradient, and a rough point is a model. */
export const hasPlainGap = ({ weights, ownCurvatures, slacks, system, patterns }: Dual): boolean =>
  !ownCurvatures && slacks.length === 0 && !system.scale && patterns.length <= 64 && !weights.includes(Infinity);

/**
 * The relative gap of a machine. Where it was mixed from two `ends` with other kernels, its gradient errs in the second
 * order of the step. Rows then get true scores, but for those further from their corners than any gradient moved in that step.
 */
export function gapOf(machine: Machine, ends?: readonly [Machine, Machine]): number {
  const { dual, x, multipliers } = machine;
  const gradients = machine.gradients?.slice();
  if (!gradients || !hasPlainGap(dual)) return certifyMachine(machine).gap;
  const { margins, patterns, patternOf, outputs, problem } = dual;
  const offsets = offsetsOf(patterns, multipliers);
  const counts = x.map(() => 1);
  if (ends) {
    const [first, second] = ends;
    const members = pointsOf(dual);
    const reach = gradients.reduce(
      (most, value, i) => Math.max(most, Math.abs(value - (first.gradients?.[i] ?? 0))),
      0,
    );
    const staysFree = (i: number): boolean => first.sets[i] === FREE && second.sets[i] === FREE;
    const free = [...x.keys()].filter(staysFree);
    const stride = Math.ceil(free.length / (2 * SAMPLED));
    const near = [...x.keys()].filter((i) => !staysFree(i) && Math.abs(gradients[i]) <= 2 * reach);
    free.forEach((i, k) => (counts[i] = k % stride ? 0 : stride) && near.push(i));
    const { points, coefficients } = supportOf(machine);
    const functions = coefficients.map((list) => ({
      support: [...points.keys()],
      coefficients: list,
      intercept: dual.constant * list.reduce((sum, value) => sum + value, 0),
    }));
    const scores = evaluateFunctions(
      problem.kernel,
      problem.set.width,
      points,
      functions,
      near.map((i) => members[i % members.length]),
    );
    near.forEach((i, k) => {
      gradients[i] =
        innerProduct(patterns[patternOf[i]].code, scores.subarray(k * outputs)) + offsets[patternOf[i]] - margins[i];
    });
  }
  let [gap, objective] = [0, 0];
  gradients.forEach((gradient, i) => {
    // What α would gain if its gradient stayed as it is, all the way to a bound.
    gap += counts[i] * gradient * (gradient > 0 ? x[i] : x[i] - upperOf(dual, i));
    objective += (x[i] * (margins[i] - gradient + offsets[patternOf[i]])) / 2;
  });
  return ((ends ? DOUBT : 1) * gap) / Math.abs(objective) || 0;
}
