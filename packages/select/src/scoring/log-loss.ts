import type { Decision, Label, Model, RowsInput } from '@pathwise/core';
import { classIndices, classPairs, sumOf } from '@pathwise/core/authoring';
import { leadsOf, rivalScoresOf } from '@pathwise/predict/internal';
import type { Outputs } from '../jobs/job.js';
import type { Truth } from './truth.js';

/** One row, such as the only one of its class, can cost no more than this. */
const LARGEST_LOSS = -Math.log(1e-15);
const MOST_STEPS = 60;

export const weightedMean = (values: Float64Array, weights: Float64Array): number =>
  sumOf(values.map((value, row) => value * weights[row])) / sumOf(weights);

/** `Outputs.margins`, from the scores of a model whose classes have these positions among all. */
export function marginsOf(
  scores: Float64Array,
  decision: Decision,
  positions: Int32Array,
  classCount: number,
): Float64Array {
  const pairs = classPairs(positions.length);
  const columns = decision === 'largest' ? positions.length : pairs.length;
  const margins = new Float64Array((scores.length / columns) * classCount).fill(-Infinity);
  for (let from = 0, to = 0; from < scores.length; from += columns, to += classCount) {
    for (const position of positions) margins[to + position] = Infinity;
    for (let k = 0; k < pairs.length; k++) {
      const first = pairs[k][0];
      const second = pairs[k][1];
      const score = decision === 'largest' ? scores[from + second] - scores[from + first] : scores[from + k];
      margins[to + positions[first]] = Math.min(margins[to + positions[first]], -score);
      margins[to + positions[second]] = Math.min(margins[to + positions[second]], score);
    }
  }
  return margins;
}

/** What the log loss needs to know of a model. */
export function certaintyOf(
  model: Model & { probabilities?(rows: RowsInput): number[][] },
  rows: RowsInput,
  classes: readonly Label[],
  wantsMargins = false,
): Pick<Outputs, 'margins' | 'probabilities'> {
  if (model.probabilities && !wantsMargins) {
    const columns = [...classIndices(classes, model.classes)];
    return {
      probabilities: Float64Array.from(model.probabilities(rows).flatMap((row) => columns.map((k) => row[k] ?? 0))),
    };
  }
  // An outsider's model may give nothing but labels.
  if (!(model as Partial<Model>).classScores)
    return {
      margins: Float64Array.from(
        model.predict(rows).flatMap((called) => classes.map((label) => Number(label === called))),
      ),
    };
  const [positions, all] = [classIndices(model.classes, classes), rivalScoresOf(model, rows, model.classes)];
  const margins = new Float64Array(all.length * classes.length).fill(-Infinity);
  all.forEach((scores, row) =>
    leadsOf(scores, positions.length).forEach((lead, k) => (margins[row * classes.length + positions[k]] = lead)),
  );
  return { margins };
}

/**
 * Each row's loss under softmax(slope · margins), and the derivatives by the slope of their sum. In that sum a row is of a
 * random class with the chance `doubt`, as in Platt's method, so that rows without a mistake still have a finite slope.
 */
function evaluate(
  { targets, weights, classCount }: Truth,
  margins: Float64Array,
  slope: number,
  doubt: number,
): { losses: Float64Array; gradient: number; curvature: number } {
  const losses = new Float64Array(targets.length).fill(LARGEST_LOSS);
  let [gradient, curvature] = [0, 0];
  for (let row = 0, start = 0; row < targets.length; row++, start += classCount) {
    if (margins[start + targets[row]] === -Infinity) continue;
    let top = -Infinity;
    for (let k = 0; k < classCount; k++) top = Math.max(top, margins[start + k]);
    let [total, first, second, plain, known] = [0, 0, 0, 0, 0];
    for (let k = 0; k < classCount; k++) {
      const margin = margins[start + k] - top;
      if (margin === -Infinity) continue;
      const odds = Math.exp(slope * margin);
      total += odds;
      first += odds * margin;
      second += odds * margin * margin;
      plain += margin;
      known++;
    }
    const own = margins[start + targets[row]] - top;
    losses[row] = Math.min(LARGEST_LOSS, Math.log(total) - slope * own);
    gradient += weights[row] * (first / total - (1 - doubt) * own - (doubt * plain) / known);
    curvature += weights[row] * (second / total - (first / total) ** 2);
  }
  return { losses, gradient, curvature };
}

/**
 * The loss of each row. Margins get a temperature but no offset, so a model whose own predictions are poor cannot
 * score well by the order of its scores alone.
 */
export function logLosses(truth: Truth, { margins, probabilities }: Outputs): Float64Array {
  const { targets, classCount } = truth;
  if (probabilities)
    return targets.map((target, row) => Math.min(LARGEST_LOSS, -Math.log(probabilities[row * classCount + target])));
  return fitTemperature(truth, margins as Float64Array).losses;
}

/** The best slope for softmax(slope · margins), and each row's loss there. */
export function fitTemperature(truth: Truth, margins: Float64Array): { slope: number; losses: Float64Array } {
  // Newton's method from 0, within the interval that is known to hold the best slope.
  let [slope, low, high] = [0, 0, Infinity];
  for (let step = 0; ; step++) {
    const { losses, gradient, curvature } = evaluate(truth, margins, slope, 2 / (truth.targets.length + 2));
    if (gradient < 0) low = slope;
    else high = slope;
    const next = slope - gradient / curvature;
    if (high === 0 || !(Math.abs(next - slope) > 1e-10 * slope && next < Infinity) || step === MOST_STEPS)
      return { slope, losses };
    slope = next > low && next < high ? next : (low + high) / 2;
  }
}
