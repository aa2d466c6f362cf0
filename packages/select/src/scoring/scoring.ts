import { sumOf } from '@pathwise/core/authoring';
import { areaUnderCurve } from '../curves/auc.js';
import type { Outputs } from '../jobs/job.js';
import { devianceOf } from './deviance.js';
import { predictionsInLabelUnits, truthInLabelUnits } from './label-units.js';
import { logLosses, weightedMean } from './log-loss.js';
import { logLossFactor, needsOnlyClasses, needsProbabilities, type SettledMetric } from './metrics.js';
import type { Truth } from './truth.js';

/** A metric of predicted classes, kept up to date as single predictions change. */
export function createTally(
  { type, costs, ranks, positive }: SettledMetric,
  { targets, weights, classCount }: Truth,
): { set(row: number, predicted: number): void; score(): number } {
  const [sizes, hits, calls] = [0, 0, 0].map(() => new Float64Array(classCount));
  targets.forEach((target, row) => (sizes[target] += weights[row]));
  const total = sumOf(sizes);
  const present = [...sizes.keys()].filter((k) => sizes[k] > 0);
  const current = new Int32Array(targets.length).fill(-1);
  // Weights that are added and taken away again leave their rounding, so a perfect score is known by counting.
  let [cost, wrong] = [0, 0];
  const count = (truth: number, predicted: number, weight: number): void => {
    calls[predicted] += weight;
    if (truth === predicted) hits[truth] += weight;
    const miss = ranks ? Math.abs(ranks[truth] - ranks[predicted]) : Number(truth !== predicted);
    const price = costs?.[truth][predicted] ?? miss;
    cost += weight * price;
    if (price !== 0) wrong += Math.sign(weight);
  };
  const f1 = (k: number): number => (sizes[k] > 0 ? (2 * hits[k]) / (sizes[k] + calls[k]) : 0);
  const meanByClass = (term: (k: number) => number): number =>
    present.reduce((sum, k) => sum + term(k), 0) / present.length;
  return {
    set(row, predicted) {
      if (current[row] >= 0) count(targets[row], current[row], -weights[row]);
      count(targets[row], (current[row] = predicted), weights[row]);
    },
    score() {
      if (wrong === 0 && type !== 'f1') return 0;
      if (type === 'balanced-error') return meanByClass((k) => 1 - hits[k] / sizes[k]);
      if (type === 'f1') return positive === undefined ? meanByClass(f1) : f1(positive);
      return cost / total;
    },
  };
}

/** A piecewise-linear loss, as under · max(0, aim − score) + over · max(0, score − aim). */
export function cornerOf(
  { type, tau = 0.5 }: SettledMetric,
  target: number,
): [aim: number, under: number, over: number] {
  if (type === 'hinge') return target === 1 ? [1, 1, 0] : [-1, 0, 1];
  return type === 'mae' ? [target, 1, 1] : [target, tau, 1 - tau];
}

/** The value of a metric on some held-out rows. */
export function scoreOutputs(metric: SettledMetric, truth: Truth, outputs: Outputs): number {
  const { predictions, scores } = outputs;
  const { logScale, ...plain } = metric;
  if (logScale) {
    const labels = truthInLabelUnits(logScale, truth);
    return scoreOutputs(plain, labels, { predictions: predictionsInLabelUnits(logScale, labels, predictions) });
  }
  if (needsProbabilities(metric)) return logLossFactor(metric) * weightedMean(logLosses(truth, outputs), truth.weights);
  if (needsOnlyClasses(metric)) {
    const tally = createTally(metric, truth);
    predictions.forEach((predicted, row) => tally.set(row, predicted));
    return tally.score();
  }
  const values = scores ?? predictions;
  if (metric.type === 'auc') return areaUnderCurve(truth, values);
  const losses = truth.targets.map((target, row) => {
    if (metric.type === 'mse') return truth.weights[row] * (target - values[row]) ** 2;
    if (metric.family) return truth.weights[row] * devianceOf(metric.family, target, values[row]);
    const [aim, under, over] = cornerOf(metric, target);
    return truth.weights[row] * Math.max(under * (aim - values[row]), over * (values[row] - aim));
  });
  return sumOf(losses) / sumOf(truth.weights);
}
