// Signs that a model is of no use, or that a better one was missed.
import type { Label, Model, Row, Task } from '@pathwise/core';
import { hasClasses, quote, sumOf } from '@pathwise/core/authoring';
import { needsOffset } from '@pathwise/predict/internal';
import type { MetricName, ValidationSummary } from '@pathwise/select';
import type { Dataset } from '../../datasets/dataset.js';
import { squaresOf } from '../../statistics.js';

const MOST_CHECKED_ROWS = 500;
/** Predictions are nearly constant if they spread less than this share of what the labels do. */
const LEAST_SPREAD = 0.05;
/** An exact curve wiggles, so its best value is seldom the very end. This share of its range counts as that. */
const END_SHARE = 0.01;
const LEAST_DEPARTING = 0.1;

const spreadOf = (values: readonly number[]): number => Math.sqrt(squaresOf(values) / values.length);

/** Warns of a model that gives its own training rows `X`, as prepared, all the same answer or nearly so. */
export function fitWarnings(model: Model, task: Task, X: readonly Row[], y: Dataset['y']): string[] {
  // Steps of the golden ratio spread over the file, whatever its order.
  const count = Math.min(X.length, MOST_CHECKED_ROWS);
  const rows = Array.from({ length: count }, (_, k) =>
    count === X.length ? k : Math.floor(((k * 0.6180339887) % 1) * X.length),
  );
  const labels = rows.map((row) => y[row]).filter((label) => label !== null);
  // Offsets may rightly be all that a model goes by.
  if (task === 'novelty' || needsOffset(model) || new Set(labels).size < 2) return [];
  const predictions = model.predict(rows.map((row) => X[row]));
  const remedy = 'Its options may not suit the data: tune chooses them.';
  if (hasClasses({ task }))
    return new Set(predictions).size > 1
      ? []
      : [`The model predicts ${quote(predictions[0])} for all of ${count} training rows. ${remedy}`];
  const isConstant = spreadOf(predictions as number[]) < LEAST_SPREAD * spreadOf(labels as number[]);
  return isConstant ? [`The model's predictions are nearly constant. ${remedy}`] : [];
}

/** `asked` is the user's range. An automatic search widens any other, and its curve covers only the best stretch. */
function edgeWarnings({ curve, best, search }: ValidationSummary, asked: readonly number[] = []): string[] {
  const { over, range } = curve;
  const place = (value: number): number => (curve.isLogarithmic ? Math.log(value) : value);
  const length = place(range[1]) - place(range[0]);
  const isNear = (end: number): boolean =>
    end === best.value || (length < Infinity && Math.abs(place(end) - place(best.value)) <= END_SHARE * length);
  const isAtEnd = over !== null && range[0] < range[1] && (search ? asked : range).some(isNear);
  return [...new Set([...(search?.atEdge ?? []), ...(isAtEnd ? [over] : [])])].map((name) => {
    const own = name.replace('kernel.', '');
    const remedy = name === over ? 'A wider --range' : `A value beyond it, in --${own},`;
    return `The best ${own} is at an end of what was searched. ${remedy} may do better.`;
  });
}

const guessOf = (prediction: Label): string =>
  typeof prediction === 'number' ? String(Number(prediction.toPrecision(4))) : quote(prediction);

/** The best of many scores gains about one standard error by luck alone. */
export function hasLearnedNothing({ curve, best, baseline, standardError }: ValidationSummary): boolean {
  if (!baseline || baseline.score === 0) return false;
  return (curve.isHigherBetter ? 1 : -1) * (best.score - baseline.score) <= 2 * standardError;
}

const ROW_LOSSES: Partial<Record<MetricName, (label: Label, prediction: Label) => number>> = {
  error: (label, prediction) => Number(label !== prediction),
  mse: (label, prediction) => (Number(label) - Number(prediction)) ** 2,
  mae: (label, prediction) => Math.abs(Number(label) - Number(prediction)),
};

/** Warns of a model that beat the baseline in its search, but does not on test rows with the labels `y`. */
export function testWarnings(result: ValidationSummary, y: Dataset['y'], predictions: readonly Label[]): string[] {
  const { baseline, curve } = result;
  // A model that was chosen by its log loss need make fewer mistakes only if it often departs from the baseline.
  const departures = result.predictions.filter((label) => label !== null && label !== baseline?.prediction).length;
  const isBold =
    curve.metric === 'log-loss' &&
    departures >= LEAST_DEPARTING * result.predictions.filter((label) => label !== null).length;
  const lossOf = ROW_LOSSES[isBold ? 'error' : curve.metric];
  if (!baseline || !lossOf || hasLearnedNothing(result)) return [];
  const totalOf = (predict: (row: number) => Label): number =>
    sumOf(y.map((label, row) => (label === null ? 0 : lossOf(label, predict(row)))));
  const [own, plain] = [totalOf((row) => predictions[row]), totalOf(() => baseline.prediction)];
  if (own < plain || own === 0) return [];
  return [
    `On the test rows the model is no better than the baseline of always predicting ${guessOf(baseline.prediction)}. They may be too few, or differ from the training rows, as in their units or their period.`,
  ];
}

export function searchWarnings(result: ValidationSummary, asked?: readonly number[]): string[] {
  const { curve, baseline } = result;
  const warnings: string[] = [];
  if (baseline && hasLearnedNothing(result))
    warnings.push(
      `The model is no better than the baseline of always predicting ${guessOf(baseline.prediction)}, to within two standard errors. The columns may say too little about the label.`,
    );
  if (curve.status !== 'complete')
    warnings.push(
      `A fold's path ended early (${curve.status}), so ${curve.over} was searched only up to ${Number(curve.range[1].toPrecision(6))}.`,
    );
  return [...warnings, ...edgeWarnings(result, asked)];
}
