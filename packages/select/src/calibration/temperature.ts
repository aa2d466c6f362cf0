// A sigmoid for each pair leaves every pair some doubt, and among many classes that are easy to tell apart those add up.
// One slope for all pairs then does better.
import { sumOf } from '@pathwise/core/authoring';
import { coupledProbabilities, leadsOf, type Sigmoid } from '@pathwise/predict/internal';
import { fitTemperature } from '../scoring/log-loss.js';
import type { Truth } from '../scoring/truth.js';

/** Coupling costs the cube of the classes for each row, so the two are compared on at most this much of such work. */
const MOST_WORK = 1e8;

/**
 * Sigmoids with one slope and no offset, unless the `separate` ones gain more log likelihood on the held-out rows than they
 * have further parameters (Akaike's criterion). Of a model with a score for each class, they couple to a softmax.
 */
export function simplestSigmoids(
  separate: Sigmoid[],
  pairScores: readonly (readonly number[])[],
  { targets, weights, classCount }: Truth,
): Sigmoid[] {
  if (classCount < 3) return separate;
  const rows = [...targets.keys()].filter((row) => targets[row] >= 0 && !pairScores[row].includes(NaN));
  if (rows.length === 0) return separate;
  const margins = new Float64Array(rows.length * classCount);
  rows.forEach((row, k) => margins.set(leadsOf(pairScores[row], classCount), k * classCount));
  const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (row) => values[row]);
  const truth = { targets: pick(targets), weights: pick(weights), classCount };
  const { slope } = fitTemperature(
    truth,
    margins.map((margin) => Math.min(0, margin)),
  );
  if (!(slope > 0)) return separate;
  const shared = separate.map(() => ({ slope, offset: 0 }));
  const stride = Math.ceil((rows.length * classCount ** 3) / MOST_WORK);
  const likelihoodOf = (sigmoids: readonly Sigmoid[], row: number): number =>
    Math.log(Math.max(1e-15, coupledProbabilities(sigmoids, pairScores[row], classCount)[targets[row]]));
  const gains = rows.map((row, k) =>
    k % stride > 0 ? 0 : stride * weights[row] * (likelihoodOf(separate, row) - likelihoodOf(shared, row)),
  );
  return (sumOf(gains) * rows.length) / sumOf(truth.weights) > 2 * separate.length - 1 ? separate : shared;
}
