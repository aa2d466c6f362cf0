import { PathwiseError, type RunControls } from '@pathwise/core';
import {
  checkFinite,
  checkpoint,
  checkTableSize,
  type Example,
  type LinearFunction,
  linearScore,
  type ModelHeader,
  sigmoid,
} from '@pathwise/core/authoring';
import { innerProduct, LinearFit, longestRow, orthonormalBasis, rowCombinations, rowProducts } from '@pathwise/linalg';
import type { DeletionOptions } from './options.js';

/** What the terms of a row depend on. */
export type Header = ModelHeader<DeletionOptions>;

/** The quadratic model of the objective, on which every deletion works. */
export interface LocalModel {
  /** Its factor is that of the Hessian. For ridge regression it also holds the solution. */
  readonly fit: LinearFit;
  /** For logistic regression, the optimum at which the curvatures were taken. */
  readonly reference?: LinearFunction;
}

/** A column this close to the span of the others, relative to its length, depends on them. */
const DEPENDENT_COLUMN = 1e-9;
/** The same for the rows to be removed. */
const DEPENDENT_ROW = 1e-11;
const ROWS_PER_CHECKPOINT = 2048;

/** The first and second derivative of a row's loss in its score: −residual and curvature. */
export function logisticTerms(
  { label, weight }: Example,
  { classes }: Header,
  score: number,
): { residual: number; curvature: number } {
  const [p, q] = [sigmoid(score), sigmoid(-score)];
  return { residual: weight * (label === classes[1] ? q : -p), curvature: weight * p * q };
}

/** The same in the quadratic model, at `present`. Successive Newton steps therefore add up to that of one batch. */
export function localTerms(
  example: Example,
  header: Header,
  { reference }: Pick<LocalModel, 'reference'>,
  present: LinearFunction,
): { residual: number; curvature: number } {
  const score = linearScore(present, example.row);
  if (!reference) return { residual: example.weight * ((example.label as number) - score), curvature: example.weight };
  const earlier = linearScore(reference, example.row);
  const { residual, curvature } = logisticTerms(example, header, earlier);
  return { residual: residual - curvature * (score - earlier), curvature };
}

/** A row as the factor takes it. */
export function equationOf(example: Example, header: Header, { fit, reference }: LocalModel): Float64Array {
  if (!reference) return fit.equation(example.row, example.label as number, example.weight);
  return fit.equation(example.row, 0, logisticTerms(example, header, linearScore(reference, example.row)).curvature);
}

/** Takes rows into the factor, in place. */
export function addExamples(
  model: LocalModel,
  examples: readonly Example[],
  header: Header,
  controls: RunControls,
): void {
  for (let first = 0; first < examples.length; first += ROWS_PER_CHECKPOINT) {
    checkpoint(controls, { fraction: first / examples.length, steps: first });
    model.fit.factor.addRows(
      examples.slice(first, first + ROWS_PER_CHECKPOINT).map((example) => equationOf(example, header, model)),
    );
  }
  model.fit.recentre();
}

/** The factor of these rows, from nothing. */
export function buildLocalModel(
  examples: readonly Example[],
  header: Header,
  controls: RunControls,
  reference?: LinearFunction,
): LocalModel {
  const {
    options: { lambda, intercept },
    shape: { width },
  } = header;
  checkTableSize(width * width, `The factor of ${width} features`, 'Use fewer features.');
  const model = { fit: LinearFit.start(width, intercept, lambda, examples[0].row), reference };
  addExamples(model, examples, header, controls);
  return model;
}

/** Without a penalty, dependent columns leave the coefficients undetermined. */
export function checkDetermined(fit: LinearFit, lambda: number): void {
  checkFinite(fit.factor.columnLengths());
  if (lambda > 0 || fit.factor.leastSingularValue(fit.columnScales()) > DEPENDENT_COLUMN) return;
  throw new PathwiseError(
    'NO_SOLUTION',
    'The columns are dependent, or the rows too few, so the coefficients are not determined. Give a positive lambda.',
  );
}

/** `present` plus `length` times a step in the unknowns of `fit`. */
export function stepped(present: LinearFunction, fit: LinearFit, step: Float64Array, length: number): LinearFunction {
  const slopes = step.subarray(step.length - present.coefficients.length);
  const lift = fit.intercept === 'none' ? 0 : step[0] - innerProduct(slopes, fit.origin);
  const moved = {
    coefficients: present.coefficients.map((value, k) => value + length * slopes[k]),
    intercept: present.intercept + length * lift,
  };
  checkFinite(moved.coefficients, [moved.intercept]);
  return moved;
}

/** The projection onto the span of rows that may repeat or depend on each other. It is pinv(K) K step. */
export function projectOnto(rows: readonly Float64Array[], step: Float64Array): Float64Array {
  const basis = orthonormalBasis(rows, DEPENDENT_ROW * longestRow(rows));
  return rowCombinations(rowProducts([step], basis), basis, step.length)[0];
}

/** The part of the move from `present` to `goal` that lies in the span of the examples, in the unknowns of `fit`. */
export function projectedMove(
  present: LinearFunction,
  goal: LinearFunction,
  fit: LinearFit,
  examples: readonly Example[],
): LinearFunction {
  const slopes = goal.coefficients.map((value, k) => value - present.coefficients[k]);
  const move = new Float64Array(fit.factor.size);
  move[0] = goal.intercept - present.intercept + innerProduct(slopes, fit.origin);
  move.set(slopes, move.length - slopes.length);
  return stepped(
    present,
    fit,
    projectOnto(
      examples.map(({ row }) => fit.design(row)),
      move,
    ),
    1,
  );
}
