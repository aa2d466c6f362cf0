import { type Decision, type Label, type Row, type RowShape, toDense } from '@pathwise/core';
import type { Point } from '../kernels/gram.js';
import type { ResolvedKernel } from '../kernels/kernel.js';
import { decisionOf } from '../problem/problem.js';
import { type Functions, type Machine, type Solution, supportOf, weightVectorsOf } from '../solving/machine.js';

/** score(x) = Σ coefficients[k] · K(vectors[support[k]], x) + intercept */
export interface ScoreFunction {
  readonly support: readonly number[];
  readonly coefficients: readonly number[];
  readonly intercept: number;
}

/** All that prediction needs. For a linear kernel, the vectors are the weight vectors themselves. */
export interface Expansion extends RowShape {
  readonly kernel: ResolvedKernel;
  readonly decision: Decision;
  /** In the order that `decision` refers to. Empty for regression; −1 and 1 for novelty detection. */
  readonly labels: readonly Label[];
  readonly vectors: readonly Row[];
  /** With a precomputed kernel, where each vector's value is in a row; the vectors themselves are then empty. */
  readonly positions?: readonly number[];
  /** One for each column of `decision`, except that `'thresholds'` has just the one score. */
  readonly scores: readonly ScoreFunction[];
  readonly thresholds?: readonly number[];
}

/** The machine's functions without their intercepts and scale. */
export function functionsOf(machine: Machine, support: Functions = supportOf(machine)): Functions {
  const { dual, landmarks } = machine;
  const { rows } = dual.problem.set;
  const functions = landmarks
    ? {
        points: landmarks.positions.map((position) => ({ row: rows[position], position })),
        coefficients: landmarks.coefficients,
      }
    : support;
  if (dual.problem.kernel.spec.type !== 'linear') return functions;
  const points = weightVectorsOf(dual, functions, Boolean(landmarks)).map((row) => ({ row, position: -1 }));
  return { points, coefficients: points.map((_, output) => points.map((__, k) => Number(k === output))) };
}

export function interceptsOf({ system, outputs }: Machine['dual'], multipliers: readonly number[]): readonly number[] {
  if (system.intercepts) return system.intercepts(multipliers);
  return new Array<number>(outputs).fill(system.thresholds || outputs > 1 ? 0 : (multipliers[0] ?? 0));
}

export function expand({ problem, machines }: Solution): Expansion {
  const points: Point[] = [];
  const indexAt = new Map<number, number>();
  const indexOf = (point: Point): number => {
    if (point.position < 0 || !indexAt.has(point.position)) indexAt.set(point.position, points.push(point) - 1);
    return indexAt.get(point.position) as number;
  };
  const scores = machines.flatMap((machine) => {
    const { dual, multipliers, scale } = machine;
    const support = supportOf(machine);
    const functions = functionsOf(machine, support);
    const indices = functions.points.map(indexOf);
    return interceptsOf(dual, multipliers).map((intercept, output): ScoreFunction => {
      const constantPart = dual.constant * support.coefficients[output].reduce((sum, value) => sum + value, 0);
      const coefficients = functions.coefficients[output];
      return {
        support: indices.filter((_, k) => coefficients[k] !== 0),
        coefficients: coefficients.filter((value) => value !== 0).map((value) => scale * value),
        intercept: scale * (intercept + constantPart) + 0,
      };
    });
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
  { support, coefficients }: ScoreFunction,
  width: number,
): number[] {
  const weights = new Array<number>(width).fill(0);
  support.forEach((index, k) =>
    toDense(vectors[index], width).forEach((value, j) => (weights[j] += coefficients[k] * value)),
  );
  return weights;
}
