// The figures that people expect of a regression or a classifier. Every row counts once.
import type { Label } from '@pathwise/core';
import { compareLabels } from '@pathwise/core/authoring';

export type Outcome = readonly [actual: Label, predicted: Label];

const meanOf = (values: readonly number[]): number => values.reduce((sum, value) => sum + value / values.length, 0);

/** `r2` is NaN for a constant label. */
export function valueMeasures(outcomes: readonly Outcome[]): { rmse: number; mae: number; r2: number } {
  const residuals = outcomes.map(([actual, predicted]) => Number(actual) - Number(predicted));
  const centre = meanOf(outcomes.map(([actual]) => Number(actual)));
  const mse = meanOf(residuals.map((residual) => residual ** 2));
  const isConstant = outcomes.every(([actual]) => actual === outcomes[0][0]);
  const r2 = isConstant ? NaN : 1 - mse / meanOf(outcomes.map(([actual]) => (Number(actual) - centre) ** 2));
  return { rmse: Math.sqrt(mse), mae: meanOf(residuals.map(Math.abs)), r2 };
}

export const errorOf = (outcomes: readonly Outcome[]): number =>
  outcomes.filter(([actual, predicted]) => actual !== predicted).length / outcomes.length;

/** `counts[i][j]` rows of class i were called class j. */
export function confusionOf(outcomes: readonly Outcome[]): { classes: Label[]; counts: number[][] } {
  const classes = [...new Set(outcomes.flat())].sort(compareLabels);
  const positions = new Map(classes.map((label, k) => [label, k]));
  const counts = classes.map(() => classes.map(() => 0));
  for (const [actual, predicted] of outcomes) counts[positions.get(actual) ?? 0][positions.get(predicted) ?? 0]++;
  return { classes, counts };
}

/** The false and true positive rates as the threshold falls, and the area under them. Tied scores move together. */
export function rocOf(scored: readonly (readonly [score: number, isPositive: boolean])[]): {
  points: [number, number][];
  area: number;
} {
  const sorted = [...scored].sort(([a], [b]) => b - a);
  const positives = sorted.filter(([, isPositive]) => isPositive).length;
  const points: [number, number][] = [[0, 0]];
  let [found, area] = [0, 0];
  sorted.forEach(([score, isPositive], k) => {
    found += Number(isPositive);
    if (sorted[k + 1]?.[0] === score) return;
    const [[x, y], point] = [
      points[points.length - 1],
      [(k + 1 - found) / (sorted.length - positives), found / positives],
    ];
    area += ((point[0] - x) * (point[1] + y)) / 2;
    points.push([point[0], point[1]]);
  });
  return { points, area };
}
