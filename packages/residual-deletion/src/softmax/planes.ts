// Between a model's planes and the unknowns of the objective. Two classes have one plane, and more have one each.
import type { Certificate, Label, RunControls } from '@pathwise/core';
import { checkFinite, checkTableSize, type LinearFunction, type Problem, sumOf } from '@pathwise/core/authoring';
import { innerProduct } from '@pathwise/linalg';
import type { DeletionOptions } from '../options.js';
import { balanced, newton } from './newton.js';
import { type Objective, type Point, withObjective } from './objective.js';
import { sweep } from './sweeps.js';

export type Planes = readonly LinearFunction[];

/** A class that the planes lack starts at their mean. */
function unknownsOf(objective: Objective, planes: Planes, classes: readonly Label[]): Float64Array {
  const { classCount: K, examples, problem, size } = objective;
  const { origin, constant } = examples;
  const W = new Float64Array(size);
  problem.classes.forEach((label, k) => {
    const plane = planes[classes.indexOf(label) - Number(planes.length === 1)];
    if (!plane) return;
    const coefficients = plane.coefficients.subarray(0, origin.length);
    coefficients.forEach((value, index) => (W[index * K + k] = value));
    if (size > origin.length * K)
      W[origin.length * K + k] = (plane.intercept + innerProduct(coefficients, origin)) / constant;
  });
  return balanced(W, K);
}

function planesOf({ classCount: K, examples: { origin, constant } }: Objective, W: Float64Array): Planes {
  const entryOf = (index: number, k: number): number =>
    (K === 2 ? W[2 * index + 1] - W[2 * index] : W[index * K + k]) || 0;
  return Array.from({ length: K === 2 ? 1 : K }, (_, k) => {
    const coefficients = origin.map((_, index) => entryOf(index, k));
    const intercept = constant * entryOf(origin.length, k) - innerProduct(coefficients, origin);
    checkFinite(coefficients, [intercept]);
    return { coefficients, intercept };
  });
}

/** Up to this many multiplications in a product, Newton's method alone is quick, and it settles ties to the last digits. */
const FEW_PRODUCTS = 2e5;
/** Sweeps do without Newton's method only if a certificate bears them out to this. */
const PROVEN = 1e-9;

/** From `start`, if that is better than zero. */
function minimize(
  objective: Objective,
  start: Float64Array | undefined,
  controls: RunControls,
): { W: Float64Array; steps: number } {
  const { size, classCount, examples } = objective;
  const [zero, warm] = [new Float64Array(size), start].map((W) => W && objective.at(W)) as [Point, Point?];
  const best = warm && warm.value < zero.value ? warm : zero;
  if (classCount * sumOf(examples.rows.map(({ indices }) => indices.length)) <= FEW_PRODUCTS)
    return newton(objective, best, controls);
  const { W, rounds, isDone } = sweep(objective, best === zero ? undefined : best, controls);
  const swept = objective.at(balanced(W, classCount));
  const proof = isDone && objective.certificate(swept);
  if (proof && Math.max(proof.gap, proof.infeasibility) <= PROVEN) return { W, steps: rounds };
  return newton(objective, swept.value < best.value ? swept : best, controls, rounds);
}

/** The optimum, from the planes of an earlier model if there is one. */
export function fitPlanes(
  problem: Problem<DeletionOptions>,
  controls: RunControls,
  before?: { readonly parameters: Planes; readonly classes: readonly Label[] },
): { parameters: Planes; steps: number } {
  const { classes, set } = problem;
  checkTableSize(
    (set.width + set.ids.length) * classes.length,
    `${classes.length} classes with ${set.ids.length} rows of ${set.width} features`,
    'Use fewer of any.',
  );
  return withObjective(problem, (objective) => {
    const { W, steps } = minimize(
      objective,
      before && unknownsOf(objective, before.parameters, before.classes),
      controls,
    );
    return { parameters: planesOf(objective, W), steps };
  });
}

export function certifyPlanes(problem: Problem<DeletionOptions>, planes: Planes): Certificate {
  return withObjective(problem, (objective) =>
    objective.certificate(objective.at(unknownsOf(objective, planes, problem.classes))),
  );
}
