import { type Label, PathwiseError, type Task } from '@pathwise/core';
import { compareLabels } from '@pathwise/core/authoring';
import { counted, formatNumber, formatShare, table } from './text.js';

/** How predictions compare with the truth. Every row counts once, whatever its weight. */
export type Assessment =
  | {
      readonly rows: number;
      readonly error: number;
      readonly classes: readonly Label[];
      /** `confusion[i][j]` rows of class i were called class j. */
      readonly confusion: number[][];
    }
  | {
      readonly rows: number;
      readonly mse: number;
      readonly mae: number;
      /** Undefined for a constant target. */
      readonly r2: number | undefined;
      /** The minimum, quartiles and maximum of truth − prediction. */
      readonly residuals: number[];
    }
  | { readonly rows: number; readonly unusual: number };

const MOST_TABULATED_CLASSES = 30;
const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function assessValues(truth: readonly number[], predictions: readonly number[]): Assessment {
  const residuals = truth.map((value, row) => value - predictions[row]).sort((a, b) => a - b);
  const quantile = (share: number): number => {
    const at = share * (residuals.length - 1);
    return residuals[Math.floor(at)] + (at % 1) * (residuals[Math.ceil(at)] - residuals[Math.floor(at)]);
  };
  const [mse, centre] = [mean(residuals.map((residual) => residual ** 2)), mean(truth)];
  const isConstant = truth.every((value) => value === truth[0]);
  const r2 = isConstant ? undefined : 1 - mse / mean(truth.map((value) => (value - centre) ** 2));
  return {
    rows: truth.length,
    mse,
    mae: mean(residuals.map(Math.abs)),
    r2,
    residuals: [0, 0.25, 0.5, 0.75, 1].map(quantile),
  };
}

/** Rows that lack a label or a prediction are left out. Without labels of 1 and −1, unusual rows are only counted. */
export function assess(task: Task, labels: readonly (Label | null)[], all: readonly (Label | null)[]): Assessment {
  const isScored = (_: unknown, row: number): boolean => labels[row] !== null && all[row] !== null;
  const [truth, predictions] = [labels, all].map((list) => list.filter(isScored) as Label[]);
  if (task === 'novelty' && (truth.length === 0 || truth.some((label) => label !== 1 && label !== -1)))
    return { rows: all.length, unusual: all.filter((prediction) => prediction === -1).length };
  if (truth.length === 0)
    throw new PathwiseError('INVALID_DATA', 'No row has a label to compare with. Add the label column.');
  if (task === 'regression') return assessValues(truth as number[], predictions as number[]);
  const classes = [...new Set([...truth, ...predictions])].sort(compareLabels);
  if (classes.length > 2000)
    throw new PathwiseError('TOO_LARGE', `The labels have ${classes.length} values. Check --label.`);
  const positions = new Map(classes.map((label, k) => [label, k]));
  const confusion = classes.map(() => classes.map(() => 0));
  truth.forEach((label, row) => confusion[positions.get(label) ?? 0][positions.get(predictions[row]) ?? 0]++);
  return {
    rows: truth.length,
    error: mean(truth.map((label, row) => Number(label !== predictions[row]))),
    classes,
    confusion,
  };
}

export function formatAssessment(title: string, assessment: Assessment): string {
  const heading = `${title}, ${counted(assessment.rows, 'row')}:`;
  const short = (value: number): string => formatNumber(value, 4);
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
  const { error, classes, confusion } = assessment;
  const line = `${heading} error ${formatShare(error)}`;
  if (classes.length > MOST_TABULATED_CLASSES) return line;
  const body = confusion.map((counts, k) => [String(classes[k]), ...counts.map(String)]);
  return `${line}\n${table([['true \\ predicted', ...classes.map(String)], ...body], 1)}`;
}
