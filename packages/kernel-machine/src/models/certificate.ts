import type { Certificate } from '@pathwise/core';
import { combineCertificates } from '@pathwise/core/authoring';
import { largestMagnitude } from '@pathwise/linalg';
import { evaluateFunctions, type Point, selfValue } from '@pathwise/predict/internal';
import { pointsOf, upperOf } from '../problem/dual.js';
import { type Functions, type Machine, type Solution, supportOf } from '../solving/machine.js';
import { constantPartsOf, functionsOf } from './expansion.js';

/**
 * A hinge within the rounding error of its own score counts as zero, or a huge C would magnify that error on
 * separable data. The allowance is this share of the score's terms, and never above the second share of the margins.
 */
const ROUNDING = 4e-14;
const LARGEST_ALLOWANCE = 1e-10;
/** Both objectives can be zero, so the gap is relative to at least this multiple of their rounding error. */
const FLOOR_OVER_ROUNDING = 1e8;

/** The true kernel's bound takes a value for each member and support vector, and is given up beyond so many. */
const MOST_KERNEL_VALUES = 2 ** 32;

function valuesOf({ dual }: Machine, { points, coefficients }: Functions, at: readonly Point[]): Float64Array {
  const { kernel, set } = dual.problem;
  const support = points.map((_, k) => k);
  const functions = coefficients.map((list) => ({ support, coefficients: list, intercept: 0 }));
  return evaluateFunctions(kernel, set.width, points, functions, at);
}

/** The functions at every member, and their squared norm. */
function measure(
  machine: Machine,
  members: readonly Point[],
  functions: Functions,
): { scores: Float64Array; squaredNorm: number } {
  const { dual } = machine;
  const { points, coefficients } = functions;
  // A function goes through members, or else through vectors of its own, which are measured too.
  const others = points.filter(({ position }) => position < 0);
  const indexOf = new Map(others.length > 0 ? [] : members.map(({ position }, k) => [position, k]));
  const scores = valuesOf(machine, functions, members.concat(others));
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
  const members = pointsOf(dual);
  const count = members.length;
  const support = supportOf(machine);
  const functions = functionsOf(machine, support);
  const primalSide = measure(machine, members, functions);
  const isOfLandmarks = machine.landmarks && count * support.points.length > MOST_KERNEL_VALUES;
  // An approximate model is not the w of its own α, and a w that was solved for is so only up to rounding.
  const ofAlphas = { ...machine, landmarks: undefined, weights: undefined };
  const dualSide =
    !isOfLandmarks && (dual.problem.options.approximateRank || machine.weights)
      ? measure(machine, members, functionsOf(ofAlphas, support))
      : primalSide;
  const constantParts = constantPartsOf(machine, support);
  const constantNormOf = (parts: readonly number[]): number =>
    parts.reduce((sum, part) => sum + part * part, 0) / (constant || 1);

  const diagonal = largestMagnitude(members.map((point) => selfValue(kernel, set.width, point) + constant)) || 1;
  const largestMargin = largestMagnitude(margins);
  const widest = C * largestMagnitude(weights);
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
  let loss = 0;
  let linear = 0;
  let outside = 0;
  let unmet = 0;
  for (let i = 0; i < margins.length; i++) {
    const { code, column } = patterns[patternOf[i]];
    let hinge = margins[i];
    for (let output = 0; output < outputs; output++)
      hinge -= code[output] * (primalSide.scores[(i % count) * outputs + output] + constantParts[output]);
    for (let row = 0; row < column.length; row++) {
      hinge -= column[row] * multipliers[row];
      totals[row].sum += column[row] * x[i];
      totals[row].size += Math.abs(column[row] * x[i]);
    }
    const own = dual.ownCurvatures?.[i] ?? 0;
    if (own > 0) {
      // The loss is the largest α·hinge − own·α²/2 over the box.
      const best = Math.min(Math.max(hinge / own, 0), upperOf(dual, i));
      loss += (best * (hinge - (own * best) / 2)) / C;
    } else if (!(hinge <= resolution)) {
      if (weights[i] < Infinity) loss += weights[i] * hinge;
      else unmet = Math.max(unmet, hinge);
    }
    linear += (margins[i] - (own * x[i]) / 2) * x[i];
    outside = Math.max(outside, -x[i], x[i] - upperOf(dual, i));
  }

  let infeasibility = Math.max(
    outside > 0 ? outside / (widest < Infinity ? widest : mass) : 0,
    unmet / (largestMargin || diagonal * mass),
  );
  if (isOfLandmarks) {
    // The bound holds if w is the projection of Σ αφ(x) on the landmarks, where the two must then agree.
    const [own, projected] = [functions, support].map((each) => valuesOf(machine, each, functions.points));
    own.forEach(
      (value, k) => (infeasibility = Math.max(infeasibility, Math.abs(value - projected[k]) / (diagonal * mass))),
    );
  }
  let objective = (primalSide.squaredNorm + constantNormOf(constantParts)) / 2 + C * loss;
  const multiplierScale = Math.max(largestMagnitude(multipliers), largestMargin || diagonal * mass);
  system.constraints.forEach(({ relation, rightSide }, row) => {
    const sign = relation === '=' ? 0 : relation === '<=' ? 1 : -1;
    const excess = sign === 0 ? Math.abs(totals[row].sum) : sign * totals[row].sum;
    if (excess > 0) infeasibility = Math.max(infeasibility, excess / Math.max(totals[row].size, mass));
    if (sign * multipliers[row] < 0)
      infeasibility = Math.max(infeasibility, Math.abs(multipliers[row]) / multiplierScale);
    objective += multipliers[row] * rightSide;
  });
  const bound = linear - (dualSide.squaredNorm + constantNormOf(constantPartsOf(ofAlphas, support))) / 2;
  const floor =
    FLOOR_OVER_ROUNDING *
      allowance *
      (mass + Math.min(C * weights.reduce((sum, weight) => (weight < Infinity ? sum + weight : sum), 0), 30 * mass)) ||
    Number.MIN_VALUE;
  return {
    objective,
    loss,
    gap: Math.abs(objective - bound) / Math.max(Math.abs(objective), Math.abs(bound), floor),
    infeasibility,
    ...(isOfLandmarks && { scope: 'landmarks' }),
  };
}

/** Computed from the rows and the coefficients alone. */
export function certify({ machines }: Solution): Certificate {
  return combineCertificates(machines.map(certifyMachine));
}
