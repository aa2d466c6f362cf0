// How predictions compare with the truth. Every row counts once, whatever its weight.
import { type Label, PathwiseError, type Task } from '@pathwise/core';
import { compareLabels, indexOfLargest, sumOf } from '@pathwise/core/authoring';
import { type Decided, type DecidingMetric, scoreDecisions } from './stakes.js';

/** How good a classifier's probabilities are. */
export interface Certainty {
  /** With more than two classes, the mean of each against the rest. Undefined if all rows are of one class. */
  readonly auc?: number;
  /** In natural logarithms. Rows of a class that the model lacks are left out. */
  readonly logLoss: number;
  /** Of the later of two classes, or else of the likeliest. */
  readonly calibration: {
    /** The mean distance between `predicted` and `observed`, by the rows of each bin. */
    readonly error: number;
    /** By tenths of probability, without the empty ones. */
    readonly bins: readonly { readonly rows: number; readonly predicted: number; readonly observed: number }[];
  };
}

/** The measures of a classifier. Those of `Certainty` need probabilities. */
export interface ClassMeasures extends Partial<Certainty> {
  /** How many were compared. */
  readonly rows: number;
  /** The share that were wrong. */
  readonly error: number;
  /** Those among the labels and the predictions, sorted. */
  readonly classes: readonly Label[];
  /** `confusion[i][j]` rows of class i were called class j. */
  readonly confusion: number[][];
  /** By the metric that the pipeline decides by, if it has one. */
  readonly decided?: Decided;
}

/** The measures of a regression. */
export interface ValueMeasures {
  /** How many were compared. */
  readonly rows: number;
  /** The mean squared error. */
  readonly mse: number;
  /** The mean absolute error. */
  readonly mae: number;
  /** Undefined for a constant target. */
  readonly r2: number | undefined;
  /** The minimum, quartiles and maximum of truth − prediction. */
  readonly residuals: number[];
}

/** Without labels of 1 and −1, a novelty detector's unusual rows are only counted. */
export type Measures = ClassMeasures | ValueMeasures | { readonly rows: number; readonly unusual: number };

/** What a classifier has beside its predictions. */
export interface ClassEvidence {
  /** The model's, in the order of `probabilities`. */
  readonly classes: readonly Label[];
  /** For each row, or null for one that has none. */
  readonly probabilities?: readonly (readonly number[] | null)[];
  /** That by which it decides. */
  readonly metric?: DecidingMetric;
}

const [BINS, LEAST_PROBABILITY, MOST_CLASSES] = [10, 1e-15, 2000];
const meanOf = (values: readonly number[]): number => sumOf(values) / values.length;

/** Of a regression. */
export function measureValues(truth: readonly number[], predictions: readonly number[]): ValueMeasures {
  const residuals = truth.map((value, row) => value - predictions[row]).sort((a, b) => a - b);
  const quantile = (share: number): number => {
    const at = share * (residuals.length - 1);
    return residuals[Math.floor(at)] + (at % 1) * (residuals[Math.ceil(at)] - residuals[Math.floor(at)]);
  };
  const [mse, centre] = [meanOf(residuals.map((residual) => residual ** 2)), meanOf(truth)];
  const isConstant = truth.every((value) => value === truth[0]);
  const r2 = isConstant ? undefined : 1 - mse / meanOf(truth.map((value) => (value - centre) ** 2));
  const mae = meanOf(residuals.map(Math.abs));
  return { rows: truth.length, mse, mae, r2, residuals: [0, 0.25, 0.5, 0.75, 1].map(quantile) };
}

/** Rows on a margin have one score, up to this share, and their rounding errors must not rank them. */
const TIE = 1e-10;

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
    if (sorted[k + 1]?.[0] >= score - TIE * Math.abs(score)) return;
    const [x, y] = points[points.length - 1];
    const point: [number, number] = [(k + 1 - found) / (sorted.length - positives), found / positives];
    area += ((point[0] - x) * (point[1] + y)) / 2;
    points.push(point);
  });
  return { points, area };
}

/** `targets` are the positions of the true classes. */
function certaintyOf(targets: readonly number[], probabilities: readonly (readonly number[])[]): Certainty {
  const count = probabilities[0].length;
  const areas = [...probabilities[0].keys()]
    .slice(count === 2 ? 1 : 0)
    .map((k) => rocOf(probabilities.map((own, row) => [own[k], targets[row] === k])).area)
    .filter((area) => area >= 0);
  const sums = Array.from({ length: BINS }, () => ({ rows: 0, predicted: 0, observed: 0 }));
  probabilities.forEach((own, row) => {
    const k = count === 2 ? 1 : indexOfLargest(own);
    // A probability of exactly a half must not go either way by its rounding error.
    const bin = sums[Math.min(BINS - 1, Math.floor(BINS * own[k] + 1e-5))];
    bin.rows++;
    bin.predicted += own[k];
    bin.observed += Number(targets[row] === k);
  });
  const bins = sums
    .filter(({ rows }) => rows > 0)
    .map(({ rows, predicted, observed }) => ({ rows, predicted: predicted / rows, observed: observed / rows }));
  return {
    auc: areas.length > 0 ? meanOf(areas) : undefined,
    logLoss: meanOf(probabilities.map((own, row) => -Math.log(Math.max(LEAST_PROBABILITY, own[targets[row]])))),
    calibration: { error: sumOf(sums.map((bin) => Math.abs(bin.predicted - bin.observed))) / targets.length, bins },
  };
}

/** Of a classifier's predictions alone. */
export function measureClasses(truth: readonly Label[], predictions: readonly Label[]): ClassMeasures {
  const classes = [...new Set([...truth, ...predictions])].sort(compareLabels);
  if (classes.length > MOST_CLASSES)
    throw new PathwiseError('TOO_LARGE', `The labels have ${classes.length} values. Check --label.`);
  const positions = new Map(classes.map((label, k) => [label, k]));
  const confusion = classes.map(() => classes.map(() => 0));
  truth.forEach((label, row) => confusion[positions.get(label) ?? 0][positions.get(predictions[row]) ?? 0]++);
  const error = meanOf(truth.map((label, row) => Number(label !== predictions[row])));
  return { rows: truth.length, error, classes, confusion };
}

/** Rows that lack a label or a prediction are left out. */
export function measure(
  task: Task,
  labels: readonly (Label | null)[],
  all: readonly (Label | null)[],
  { classes, probabilities, metric }: ClassEvidence = { classes: [] },
): Measures {
  const scored = [...labels.keys()].filter((row) => labels[row] !== null && all[row] !== null);
  const [truth, predictions] = [labels, all].map((list) => scored.map((row) => list[row] as Label));
  if (task === 'novelty' && (truth.length === 0 || truth.some((label) => label !== 1 && label !== -1)))
    return { rows: all.length, unusual: all.filter((prediction) => prediction === -1).length };
  if (truth.length === 0)
    throw new PathwiseError('INVALID_DATA', 'No row has a label to compare with. Add the label column.');
  if (task === 'regression') return measureValues(truth as number[], predictions as number[]);
  const measures = measureClasses(truth, predictions);
  const targets = labels.map((label) => classes.indexOf(label as Label));
  const known = scored.filter((row) => targets[row] >= 0);
  const rated = known.filter((row) => probabilities?.[row]);
  const pick = <Item>(items: readonly (Item | null)[], rows: number[]): Item[] => rows.map((row) => items[row] as Item);
  const called = pick(all, known).map((label) => classes.indexOf(label));
  return {
    ...measures,
    ...(probabilities && rated.length > 0 && certaintyOf(pick(targets, rated), pick(probabilities, rated))),
    ...(metric && known.length > 0 && { decided: scoreDecisions(metric, classes, pick(targets, known), called) }),
  };
}
