// A weight for each column, from the root mean square of a pilot's gradient. The pilot is fitted again on the weighted
// columns a few times, which sharpens them (recursive feature machines).
import type { Label, Row } from '@pathwise/core';
import { sumOf, toDense } from '@pathwise/core/authoring';
import { fitPilot, type Pilot, pilotLoss, type PilotOptions, type PilotRows } from '@pathwise/kernel-machine/authoring';
import { featureGroups, type Schema } from '@pathwise/predict/internal';
import { roundSpread } from '../../features/measurements.js';
import type { ColumnWeights } from '../../pipelines/settings.js';

/** Prepared rows with no column weights yet. */
export interface Weighable {
  readonly schema: Schema;
  readonly width: number;
  readonly X: readonly Row[];
  readonly y: readonly (Label | null)[];
  /** Empty for a regression. */
  readonly classes: readonly Label[];
  readonly weights?: readonly number[];
}

/** A pilot on columns with these weights. Its options have the gamma for rows whose total variance is 1. */
export interface Round {
  readonly columnWeights: ColumnWeights;
  /** The outputs for the rows at some positions: by the pilot itself, or by one with other options. */
  predict(positions: readonly number[], other?: PilotOptions): Float64Array;
  /** The options with the least leave-one-out error. */
  bestOf(candidates: readonly PilotOptions[]): PilotOptions;
}

/** The gradient is taken at this many rows, or at fewer for many classes. */
const [GRADIENT_ROWS, FEWEST_GRADIENT_ROWS] = [400, 100];
/** No column is dropped altogether, since later rows may find a use for it. */
const LEAST_WEIGHT = 1 / 32;

/** The labels themselves, or 0 and 1 for the second of two classes or for each of more. */
export function targetsOf({ y, classes }: Pick<Weighable, 'y' | 'classes'>, positions: readonly number[]): number[][] {
  if (classes.length === 0) return [positions.map((row) => y[row] as number)];
  return classes.slice(classes.length === 2 ? 1 : 0).map((name) => positions.map((row) => Number(y[row] === name)));
}

function sampleOf(subject: Weighable, positions: readonly number[]): PilotRows & { variances: Float64Array } {
  const rows = positions.map((row) => toDense(subject.X[row], subject.width));
  const weights = positions.map((row) => subject.weights?.[row] ?? 1);
  const meanWeight = sumOf(weights) / weights.length;
  const variances = new Float64Array(subject.width).map((_, k) => {
    const mean = rows.reduce((sum, row) => sum + row[k] - rows[0][k], 0) / rows.length + rows[0][k];
    return rows.reduce((sum, row) => sum + (row[k] - mean) ** 2, 0) / rows.length;
  });
  return {
    rows,
    weights: weights.map((weight) => weight / meanWeight),
    targets: targetsOf(subject, positions),
    variances,
  };
}

/**
 * The pilots of the rows at these positions, which have labels and positive weights and come in a random order. The
 * first has equal column weights, and each later one those of the gradient before it. The weights keep the rows' total
 * variance, so one gamma suits them all.
 */
export function* roundsOf(
  subject: Weighable,
  positions: readonly number[],
  options: PilotOptions,
): Generator<Round, never> {
  const { schema, width, X } = subject;
  const groups = featureGroups(schema) ?? Array.from({ length: width }, (_, k) => ({ name: String(k), features: [k] }));
  const { variances, ...sample } = sampleOf(subject, positions);
  const sumOver = (term: (feature: number) => number): number[] =>
    groups.map(({ features }) => sumOf(features.map((k) => (k < width ? variances[k] * term(k) : 0))));
  const shares = sumOver(() => 1);
  const variance = sumOf(shares) || 1;
  const inUnits = (own: PilotOptions): PilotOptions => ({
    ...own,
    gamma: own.gamma / (own.type === 'rbf' ? variance : Math.sqrt(variance)),
  });
  for (let weights = groups.map(() => 1); ;) {
    const factors = new Float64Array(width);
    groups.forEach(({ features }, g) => features.forEach((k) => (factors[k] = weights[g])));
    const weighted = (row: Float64Array): Float64Array => {
      const copy = row.slice();
      for (let k = 0; k < width; k++) copy[k] *= factors[k];
      return copy;
    };
    const rows = sample.rows.map(weighted);
    let fitted: Pilot | undefined;
    const pilot = (): Pilot => (fitted ??= fitPilot({ ...sample, rows }, inUnits(options)));
    yield {
      columnWeights: Object.fromEntries(groups.map(({ name }, g) => [name, weights[g]])),
      predict: (asked, other) =>
        (other ? fitPilot({ ...sample, rows }, inUnits(other)) : pilot()).predict(
          asked.map((row) => weighted(toDense(X[row], width))),
        ),
      bestOf(candidates) {
        const losses = candidates.map((own) => pilotLoss({ ...sample, rows }, inUnits(own)));
        return candidates[Math.max(0, losses.indexOf(Math.min(...losses)))];
      },
    };
    const squares = pilot().squaredGradients(
      Math.max(FEWEST_GRADIENT_ROWS, Math.floor(GRADIENT_ROWS / sample.targets.length)),
    );
    // The features of one column count by their variances, so that its rare categories do not speak for it.
    const effects = sumOver((k) => squares[k] * factors[k] ** 2);
    const unit = sumOf(effects) / sumOf(shares);
    // A column that the sample holds constant has shown nothing, and keeps its weight.
    weights = weights.map((weight, g) =>
      shares[g] > 0 && unit > 0 && unit < Infinity
        ? roundSpread(Math.max(LEAST_WEIGHT, Math.sqrt(effects[g] / shares[g] / unit)))
        : weight,
    );
  }
}

/** The pilot of the rows at these positions after so many renewals. */
export function roundAfter(
  subject: Weighable,
  positions: readonly number[],
  options: PilotOptions,
  renewals: number,
): Round {
  const rounds = roundsOf(subject, positions, options);
  for (let round = 0; round < renewals; round++) rounds.next();
  return rounds.next().value;
}
