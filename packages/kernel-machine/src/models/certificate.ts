import { type Certificate, combineCertificates } from '@pathwise/core';
import { selfValue } from '../kernels/gram.js';
import { pointsOf } from '../problem/dual.js';
import { type Functions, type Machine, type Solution, supportOf } from '../solving/machine.js';
import { functionsOf } from './expansion.js';
import { evaluateFunctions } from './scoring.js';

/**
 * A hinge within the rounding error of its own score counts as zero, or a huge C would magnify that error on
 * separable data. The allowance is this share of the score's terms, and never above the second share of the margins.
 */
const ROUNDING = 4e-14;
const LARGEST_ALLOWANCE = 1e-10;
/** Both objectives can be zero, so the gap is relative to at least this multiple of their rounding error. */
const FLOOR_OVER_ROUNDING = 1e8;

/** The functions at every member, and their squared norm. */
function measure(
  { dual }: Machine,
  { points, coefficients }: Functions,
): { scores: Float64Array; squaredNorm: number } {
  const { kernel, set } = dual.problem;
  const support = points.map((_, k) => k);
  const functions = coefficients.map((list) => ({ support, coefficients: list, intercept: 0 }));
  const members = pointsOf(dual);
  const indexOf = new Map(members.map(({ position }, k) => [position, k]));
  const others = points.filter(({ position }) => position < 0);
  const scores = evaluateFunctions(kernel, set.width, points, functions, [...members, ...others]);
  let squaredNorm = 0;
  coefficients.forEach((list, output) =>
    list.forEach(
      (value, k) =>
        (squaredNorm +=
          value * scores[(indexOf.get(points[k].position) ?? members.length + k) * dual.outputs + output]),
    ),
  );
  return { scores, squaredNorm };
}

export function certifyMachine(machine: Machine): Certificate {
  const { dual, x, multipliers } = machine;
  const { margins, weights, patterns, patternOf, outputs, C, constant, system } = dual;
  const { kernel, set } = dual.problem;
  const count = dual.part.members.length;
  const support = supportOf(machine);
  const sums = support.coefficients.map((list) => list.reduce((sum, value) => sum + value, 0));
  const constantNorm = constant * sums.reduce((sum, value) => sum + value * value, 0);
  const primalSide = measure(machine, functionsOf(machine, support));
  // An approximate model is not the w of its own α.
  const dualSide = machine.landmarks
    ? measure(machine, functionsOf({ ...machine, landmarks: undefined }, support))
    : primalSide;

  const largestOf = (values: Iterable<number>): number =>
    [...values].reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const diagonal = largestOf(pointsOf(dual).map((point) => selfValue(kernel, set.width, point) + constant)) || 1;
  const largestMargin = largestOf(margins);
  const widest = C * largestOf(weights);
  // The size of the α, or where they are all zero, the size that they could have had.
  const mass = x.reduce((sum, value) => sum + value, Math.min(widest, largestMargin / diagonal || Infinity));
  const allowance = Math.min(
    ROUNDING * (diagonal * mass + largestMargin),
    LARGEST_ALLOWANCE * largestMargin || Infinity,
  );
  // However well α is known, a score cannot be evaluated more exactly than this.
  const resolution = Math.max(
    allowance,
    (2 + Math.sqrt(set.width)) * Number.EPSILON * Math.sqrt(diagonal * Math.abs(primalSide.squaredNorm)),
  );
  const totals = system.constraints.map(({ rightSide }) => ({ sum: -rightSide, size: Math.abs(rightSide) }));
  let [loss, linear, outside] = [0, 0, 0];
  margins.forEach((margin, i) => {
    const { code, column } = patterns[patternOf[i]];
    let hinge = margin;
    code.forEach(
      (entry, output) =>
        (hinge -= entry * (primalSide.scores[(i % count) * outputs + output] + constant * sums[output])),
    );
    column.forEach((entry, row) => {
      hinge -= entry * multipliers[row];
      totals[row].sum += entry * x[i];
      totals[row].size += Math.abs(entry * x[i]);
    });
    if (!(hinge <= resolution)) loss += weights[i] * hinge;
    linear += margin * x[i];
    outside = Math.max(outside, -x[i], x[i] - C * weights[i]);
  });

  let infeasibility = outside > 0 ? outside / widest : 0;
  let objective = (primalSide.squaredNorm + constantNorm) / 2 + C * loss;
  const multiplierScale = Math.max(largestOf(multipliers), largestMargin || diagonal * mass);
  system.constraints.forEach(({ relation, rightSide }, row) => {
    const sign = relation === '=' ? 0 : relation === '<=' ? 1 : -1;
    const excess = sign === 0 ? Math.abs(totals[row].sum) : sign * totals[row].sum;
    if (excess > 0) infeasibility = Math.max(infeasibility, excess / Math.max(totals[row].size, mass));
    if (sign * multipliers[row] < 0)
      infeasibility = Math.max(infeasibility, Math.abs(multipliers[row]) / multiplierScale);
    objective += multipliers[row] * rightSide;
  });
  const bound = linear - (dualSide.squaredNorm + constantNorm) / 2;
  const floor =
    FLOOR_OVER_ROUNDING *
      allowance *
      (mass + Math.min(C * weights.reduce((sum, weight) => sum + weight, 0), 30 * mass)) || Number.MIN_VALUE;
  return {
    objective,
    loss,
    gap: Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound), floor),
    infeasibility,
  };
}

/** Computed from the rows and the coefficients alone.  */
export function certify({ machines }: Solution): Certificate {
  return combineCertificates(machines.map(certifyMachine));
}
