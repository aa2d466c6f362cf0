import { sumOf } from '@pathwise/core/authoring';
import { truthInLabelUnits } from './label-units.js';
import { logLossFactor, needsProbabilities, needsScores, type SettledMetric, signOf } from './metrics.js';
import { scoreOutputs } from './scoring.js';
import type { Truth } from './truth.js';

function bestConstant({ type, tau = 0.5 }: SettledMetric, { targets, weights }: Truth): number {
  const total = sumOf(weights);
  if (type === 'mse' || type === 'deviance')
    return sumOf(targets.map((target, row) => (target * weights[row]) / total));
  const order = Int32Array.from(targets.keys()).sort((a, b) => targets[a] - targets[b]);
  let below = 0;
  return targets[order.find((row) => (below += weights[row]) >= tau * total) ?? order[order.length - 1]];
}

/** The one prediction that scores best on all these rows. A class is given by its position. */
export function baselineOf(metric: SettledMetric, truth: Truth): { score: number; prediction: number } {
  const { logScale, ...plain } = metric;
  if (logScale) return baselineOf(plain, truthInLabelUnits(logScale, truth));
  const { targets, weights, classCount } = truth;
  const sizes = new Float64Array(classCount);
  if (classCount > 0) targets.forEach((target, row) => (sizes[target] += weights[row]));
  // Ties go to the largest class.
  const choices =
    classCount > 0 ? [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a]) : [bestConstant(metric, truth)];
  if (needsProbabilities(metric)) {
    const shares = sizes.filter(Boolean).map((size) => size / sumOf(sizes));
    return {
      prediction: choices[0],
      score: 0 - logLossFactor(metric) * sumOf(shares.map((share) => share * Math.log(share))),
    };
  }
  return choices
    .map((prediction) => {
      const predictions = targets.slice().fill(prediction);
      const scores = needsScores(metric) ? targets.slice().fill(2 * prediction - 1) : undefined;
      return { prediction, score: scoreOutputs(metric, truth, { predictions, scores }) };
    })
    .reduce((best, next) => (signOf(metric) * (next.score - best.score) < 0 ? next : best));
}
