// A log scale for a label whose errors grow with its size, as prices and counts do.
import type { Label } from '@pathwise/core';
import { sumOf } from '@pathwise/core/authoring';
import { fromLog, type LogScale } from '@pathwise/predict/internal';
import type { CrossValidationResult, Metric } from '@pathwise/select';
import { labelFactorOf } from '@pathwise/select/internal';

const LEAST_SKEWNESS = 0.5;

const numbersAmong = (labels: readonly (Label | null)[]): number[] =>
  labels.filter((label) => typeof label === 'number');

/** Whether a log scale is worth trying: all labels are positive, with a long tail to the right. */
export function isSkewed(labels: readonly (Label | null)[]): boolean {
  const values = numbersAmong(labels);
  const mean = sumOf(values) / values.length;
  const moment = (power: number): number => sumOf(values.map((value) => (value / mean - 1) ** power)) / values.length;
  return values.every((value) => value > 0) && moment(3) > LEAST_SKEWNESS * moment(2) ** 1.5;
}

/** The metric for a model of logarithms, in the label's units. Only a mean needs a factor: quantiles pass through exp. */
export function metricOnLogs(metric: Metric = 'mse', scale: LogScale, factor: number | undefined): Metric {
  const named = typeof metric === 'object' ? metric : { type: metric };
  return {
    ...named,
    logScale: { ...scale, factor: factor ?? (named.type === 'mse' ? undefined : 1) },
  } as unknown as Metric;
}

/** The result of a search by `metricOnLogs` with its predictions in the label's units, and the scale that does so. */
export function inOwnUnits(
  result: CrossValidationResult,
  { y, weights }: { readonly y: readonly (Label | null)[]; readonly weights?: readonly number[] },
  scale: LogScale,
  given: number | undefined,
): { result: CrossValidationResult; logScale: LogScale } {
  const rows = [...y.keys()].filter((row) => result.predictions[row] !== null);
  const found = (): number =>
    labelFactorOf(
      rows.map((row) => y[row] as number),
      rows.map((row) => fromLog(scale, result.predictions[row] as number)),
      rows.map((row) => weights?.[row] ?? 1),
    );
  const factor = given ?? (result.curve.metric === 'mse' ? found() : 1);
  const unlog = (value: Label): number => factor * fromLog(scale, value as number);
  return {
    logScale: { ...scale, factor },
    result: {
      ...result,
      predictions: result.predictions.map((value) => (value === null ? null : unlog(value))),
      predict: (X, extras) => result.predict(X, extras).map(unlog),
    },
  };
}
