import type { Label } from '@pathwise/core';
import { quote } from '@pathwise/core/authoring';
import type { Evaluation, Pipeline } from '@pathwise/io';
import { type ClassMeasures, type Decided, measure, scoresIn } from '@pathwise/predict/internal';
import type { ValidationSummary } from '@pathwise/select';
import { heldOutPredictions } from '@pathwise/io/internal';
import { printable } from './terminal.js';
import { counted, formatNumber, formatShare, table } from './text.js';

const MOST_TABULATED_CLASSES = 30;
const METRIC_NAMES = { cost: 'mean cost', 'balanced-error': 'balanced error', f1: 'F1', 'rank-error': 'rank error' };

const short = (value: number): string => formatNumber(value, 4);
const formatDecided = (metric: Decided['metric'], score: number): string =>
  metric === 'balanced-error' ? formatShare(score) : short(score);

/** `y` are the labels of the rows that the search held out. */
export function assessHeldOut(pipeline: Pipeline, result: ValidationSummary, y: readonly (Label | null)[]): Evaluation {
  const { task, model, heldOut } = pipeline;
  const evidence = { classes: model.classes, probabilities: result.probabilities, metric: heldOut?.metric };
  return measure(task, y, heldOutPredictions(pipeline, result), evidence);
}

/** Undefined unless these test rows were scored by a metric of decisions, which then is the one that counts. */
export function decisionWarnings(tested: Evaluation | undefined): string[] | undefined {
  if (!tested || !('decided' in tested) || !tested.decided) return undefined;
  const { metric, score, baseline } = tested.decided;
  if (metric === 'f1' ? score > baseline.score || score === 1 : score < baseline.score || score === 0) return [];
  return [
    `On the test rows the model's ${METRIC_NAMES[metric]} is no better than the baseline of always predicting ${quote(baseline.prediction)}.`,
  ];
}

function classLines({ error, decided, auc, logLoss, calibration }: ClassMeasures): string[] {
  const first = `error ${formatShare(error)}`;
  const ofProbabilities = calibration && [
    ...(auc === undefined ? [] : [`AUC ${short(auc)}`]),
    `log loss ${short(logLoss as number)}`,
    `calibration error ${formatShare(calibration.error)}`,
  ];
  const second = ofProbabilities ? [`Probabilities: ${ofProbabilities.join(', ')}`] : [];
  if (!decided) return [first, ...second];
  const { metric, score, baseline } = decided;
  const against = `${formatDecided(metric, baseline.score)} by always predicting ${quote(baseline.prediction)}`;
  return [`${METRIC_NAMES[metric]} ${formatDecided(metric, score)} (baseline ${against}), ${first}`, ...second];
}

export function formatAssessment(title: string, assessment: Evaluation): string {
  const heading = `${title}, ${counted(assessment.rows, 'row')}:`;
  if ('unusual' in assessment) return `${heading} ${assessment.unusual} unusual`;
  if ('mse' in assessment) {
    const { mse, mae, r2, residuals } = assessment;
    const figures = `RMSE ${short(Math.sqrt(mse))}, MAE ${short(mae)}${r2 === undefined ? '' : `, R² ${short(r2)}`}`;
    return `${heading} ${figures}\n${table(
      [
        ['', 'min', '25%', 'median', '75%', 'max'],
        ['Residuals', ...residuals.map(short)],
      ],
      1,
    )}`;
  }
  const { classes, confusion } = assessment;
  const [first, ...rest] = classLines(assessment).map(printable);
  const body = confusion.map((counts, k) => [String(classes[k]), ...counts.map(String)]);
  const counts =
    classes.length > MOST_TABULATED_CLASSES ? [] : [table([['true \\ predicted', ...classes.map(String)], ...body], 1)];
  return [`${heading} ${first}`, ...counts, ...rest].join('\n');
}

/** The scores of some rows beside those of the pipeline's held-out rows. */
export function formatComparison(evaluation: Evaluation): string | undefined {
  const { heldOut } = evaluation;
  if (!heldOut) return undefined;
  const [now, metric] = [scoresIn(evaluation), heldOut.metric?.type ?? 'cost'];
  const formats = [
    ['decided', METRIC_NAMES[metric], (score: number) => formatDecided(metric, score)],
    ['error', 'error', formatShare],
    ['auc', 'AUC', short],
    ['logLoss', 'log loss', short],
    ['calibrationError', 'calibration error', formatShare],
    ['mse', 'RMSE', (score: number) => formatNumber(Math.sqrt(score), 3)],
    ['mae', 'MAE', short],
    ['r2', 'R²', short],
    ['rows', 'rows', String],
  ] as const;
  const rows = formats.flatMap(([key, name, format]) => {
    const both = [now[key], heldOut[key]].filter((score) => score !== undefined);
    return both.length === 2 ? [[name, ...both.map((score) => format(score))]] : [];
  });
  return table([['', 'these rows', 'held out in training'], ...rows], 1);
}

export function formatCalibration(evaluation: Evaluation, classes: readonly Label[]): string | undefined {
  const bins = 'calibration' in evaluation ? evaluation.calibration?.bins : undefined;
  if (!bins) return undefined;
  const subject = classes.length === 2 ? `Probability of ${classes[1]}` : 'Probability of the likeliest class';
  const rows = bins.map((bin) => [formatShare(bin.predicted), formatShare(bin.observed), String(bin.rows)]);
  return table([[subject, 'observed', 'rows'], ...rows], 0);
}
