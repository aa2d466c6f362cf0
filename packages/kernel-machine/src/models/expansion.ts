import type { Row } from '@pathwise/core';
import { isSparseRow, toDense, toSparse } from '@pathwise/core/authoring';
import { largestMagnitude } from '@pathwise/linalg';
import { type Expansion, isOfDistance, type Point, type ScoreFunction, selfValue } from '@pathwise/predict/internal';
import { furtherTermsOf } from '../problem/further-terms.js';
import { decisionOf } from '../problem/problem.js';
import {
  type Functions,
  type Machine,
  type Scoring,
  type Solution,
  supportOf,
  weightVectorsOf,
} from '../solving/machine.js';

/** The machine's functions without their intercepts and scale. */
export function functionsOf(machine: Machine, support: Functions = supportOf(machine)): Functions {
  const { dual, landmarks, weights } = machine;
  const { rows, width, isSparse } = dual.problem.set;
  const functions = landmarks
    ? {
        points: landmarks.positions.map((position) => ({ row: rows[position], position })),
        coefficients: landmarks.coefficients,
      }
    : support;
  if (dual.problem.kernel.spec.type !== 'linear') return functions;
  const kept = weights
    ?.map((vector) => Float64Array.from(vector.slice(0, width)))
    .map((row) => (isSparse ? toSparse(row) : row));
  // The coefficients of landmarks need not sum to zero, whatever the dual's do.
  const sumsToZero = landmarks ? false : undefined;
  const points = (kept ?? weightVectorsOf(dual, functions, sumsToZero)).map((row) => ({ row, position: -1 }));
  return { points, coefficients: points.map((_, output) => points.map((__, k) => Number(k === output))) };
}

export function interceptsOf({ system, outputs }: Machine['dual'], multipliers: readonly number[]): readonly number[] {
  if (system.intercepts) return system.intercepts(multipliers);
  return new Array<number>(outputs).fill(system.thresholds || outputs > 1 ? 0 : (multipliers[0] ?? 0));
}

/** What the kernel's constant adds to each output. */
export function constantPartsOf({ dual, weights }: Machine, support: Functions): number[] {
  return support.coefficients.map(
    (list, output) => weights?.[output].at(-1) ?? dual.constant * list.reduce((sum, value) => sum + value, 0),
  );
}

/** A score is known to this share of its terms, and always to the second share of the margins or multipliers. */
const ROUNDING = 2e-13;
const COARSEST_RESOLUTION = 1e-9;

/** Nothing where there is no intercept, since far from all rows a tiny score is then a true one. */
function resolutionOf({ dual, multipliers }: Machine, { points, coefficients }: Functions): number | undefined {
  const { kernel, set } = dual.problem;
  if (multipliers.length === 0 && dual.constant === 0 && kernel.spec.type !== 'linear') return undefined;
  let terms = 0;
  points.forEach((point, k) => {
    const size = Math.abs(selfValue(kernel, set.width, point)) + dual.constant || 1;
    for (const list of coefficients) terms += size * Math.abs(list[k]);
  });
  const [margin, multiplier] = [largestMagnitude(dual.margins), largestMagnitude(multipliers)];
  const rounding = ROUNDING * (terms + margin + multiplier);
  return Math.min(rounding, COARSEST_RESOLUTION * (margin || (multiplier > rounding ? multiplier : Infinity)));
}

/** The multiplier of an inequality that has room to spare is 0, and not its rounding error. */
function withExactZeros({ dual, x, multipliers }: Machine): number[] {
  let slack = dual.margins.length;
  return dual.system.constraints.map(({ relation, rightSide }, row) =>
    relation !== '=' && x[slack++] > 1e-9 * (Math.abs(rightSide) || Infinity) ? 0 : multipliers[row],
  );
}

function scoringOf(machine: Machine, decide: boolean): Scoring {
  const { dual, multipliers, scale } = machine;
  const support = supportOf(machine);
  const { points, coefficients } = functionsOf(machine, support);
  const constantParts = constantPartsOf(machine, support);
  const resolution = decide ? resolutionOf(machine, support) : undefined;
  const { selfKernel = 0, ...linear } = furtherTermsOf(dual.system, withExactZeros(machine), scale);
  // Where K(x, x) is always 1, its multiple is part of the intercept.
  const isLevel = isOfDistance(dual.problem.options.kernel.type);
  const scores = interceptsOf(dual, multipliers).map((intercept, output) => ({
    support: [...points.keys()].filter((k) => coefficients[output][k] !== 0),
    coefficients: coefficients[output].filter((value) => value !== 0).map((value) => scale * value),
    intercept: scale * (intercept + constantParts[output]) + (isLevel ? selfKernel : 0),
    ...linear,
    ...(selfKernel && !isLevel && { selfKernel }),
    ...(resolution !== undefined && { resolution: scale * resolution }),
  }));
  return { points, scores };
}

/** Scores that `decide` classes come with their resolution. */
export function expand({ problem, machines }: Solution, decide = problem.description.task !== 'regression'): Expansion {
  const points: Point[] = [];
  const indexAt = new Map<number, number>();
  const indexOf = (point: Point): number => {
    if (point.position < 0 || !indexAt.has(point.position)) indexAt.set(point.position, points.push(point) - 1);
    return indexAt.get(point.position) as number;
  };
  const scores = machines.flatMap((machine) => {
    const own = machine.planes ?? scoringOf(machine, decide);
    if (problem.kernel.spec.type === 'linear' && machine.dual.part.pair) machine.planes = own;
    const indices = own.points.map(indexOf);
    return own.scores.map((score) => ({ ...score, support: score.support.map((k) => indices[k]) }));
  });
  const [{ dual, multipliers, scale }] = machines;
  const { kernel } = problem.options;
  const isPrecomputed = kernel.type === 'precomputed';
  return {
    kernel,
    width: problem.set.width,
    isSparse: problem.set.isSparse,
    decision: decisionOf(problem, dual.outputs),
    labels: problem.description.task === 'novelty' ? [-1, 1] : problem.ranked,
    vectors: isPrecomputed ? [] : points.map(({ row }) => row),
    positions: isPrecomputed ? points.map(({ position }) => position) : undefined,
    scores,
    thresholds: dual.system.thresholds?.(multipliers).map((threshold) => scale * threshold + 0),
  };
}

/** The w of one score of a linear kernel's expansion. */
export function featureWeightsOf(
  { vectors }: Expansion,
  { support, coefficients, linear }: ScoreFunction,
  width: number,
): number[] {
  const weights = Array.from({ length: width }, (_, j) => linear?.[j] ?? 0);
  support.forEach((index, k) =>
    toDense(vectors[index], width).forEach((value, j) => (weights[j] += coefficients[k] * value)),
  );
  return weights;
}

/** A copy that shares nothing, not even the memory that training rows lie in. */
export function copyExpansion({ vectors, ...rest }: Expansion): Expansion {
  const copy = (row: Row): Row =>
    isSparseRow(row) ? { indices: row.indices.slice(), values: row.values.slice() } : row.slice();
  return { ...JSON.parse(JSON.stringify(rest)), vectors: vectors.map(copy) };
}
