// How linear models score, here and in their learners.
import { PathwiseError, type Row } from '@pathwise/core';
import {
  checkSaved,
  isSparseRow,
  levelTies,
  type LinearFunction,
  linearScore,
  loadLinearFunction,
  savedField,
} from '@pathwise/core/authoring';
import { rowProducts, zeroRows } from '@pathwise/linalg';

/** Log odds are known to about this much, and to this share of the terms that cancel in them. */
const [ROUNDING, TIE] = [1e-13, 1e-12];

/** The score of a logistic regression: zero if rounding alone would decide its sign. */
function logOdds(parameters: LinearFunction, row: Row): number {
  const score = linearScore(parameters, row);
  const { coefficients, intercept } = parameters;
  const terms = isSparseRow(row)
    ? row.values.reduce((sum, value, k) => sum + Math.abs(value * (coefficients[row.indices[k]] ?? 0)), 0)
    : coefficients.reduce((sum, value, k) => sum + Math.abs(value * row[k]), 0);
  return Math.abs(score) < ROUNDING + TIE * (terms + Math.abs(intercept)) ? 0 : score;
}

/** Below this many rows, copying the planes for a blocked product costs more than it saves. */
const FEWEST_BLOCKED = 8;

/** For each row, the log odds under one plane, or a score for each of several. */
export function logisticScores(planes: readonly LinearFunction[], rows: readonly Row[]): number[][] {
  if (planes.length === 1) return rows.map((row) => [logOdds(planes[0], row)]);
  const isBlocked = rows.length >= FEWEST_BLOCKED && !rows.some(isSparseRow);
  const scores = isBlocked
    ? rowProducts(
        rows as readonly Float64Array[],
        planes.map(({ coefficients }) => coefficients),
      )
    : zeroRows(rows.length, planes.length);
  // One plane at a time stays in the cache.
  planes.forEach((plane, k) => {
    for (let at = 0; at < rows.length; at++)
      scores[at][k] += isBlocked ? plane.intercept : linearScore(plane, rows[at]);
  });
  const largest = planes.reduce((most, { intercept }) => Math.max(most, Math.abs(intercept)), 1);
  return scores.map((own) =>
    levelTies(
      planes.map((_, k) => own[k]),
      (score) => TIE * (Math.abs(score) + largest),
    ),
  );
}

/** The planes of a saved logistic regression: one for two classes, and otherwise one for each. */
export function loadPlanes(saved: unknown, classCount: number, width: number): LinearFunction[] {
  if (classCount <= 2) return [loadLinearFunction(saved, width)];
  const planes = savedField(saved, 'planes');
  checkSaved(Array.isArray(planes) && planes.length === classCount, 'it lacks a plane for each class');
  return (planes as unknown[]).map((plane) => loadLinearFunction(plane, width));
}

/** The prediction of a regression of some family. All but the Gaussian have a log link. */
export function meanOfFamily({ family = 'gaussian' }: { readonly family?: unknown }, score: number): number {
  const mean = family === 'gaussian' ? score : Math.exp(score);
  if (mean < Infinity) return mean;
  throw new PathwiseError(
    'PRECISION_LIMIT',
    `The prediction exp(${score}) overflows float64. Check the scale of the row, or use decisionFunction for its logarithm.`,
  );
}
