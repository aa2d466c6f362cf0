import { classPairs, type Label, sigmoid } from '@pathwise/core';
import type { Truth } from '../scoring/truth.js';

/** P(second class) = 1 / (1 + exp(−(slope · score + offset))) */
export interface Sigmoid {
  readonly slope: number;
  readonly offset: number;
}

export interface Observation {
  readonly score: number;
  readonly isSecond: boolean;
  readonly weight: number;
}

const MOST_NEWTON_STEPS = 200;
/** Keeps pairwise probabilities from 0 and 1, where coupling is singular. */
const LEAST_PROBABILITY = 1e-7;

const softplus = (x: number): number => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));

/** Platt's (1999) maximum likelihood with smoothed targets, by Newton's method with backtracking. */
export function fitSigmoid(observations: readonly Observation[]): Sigmoid {
  const sum = (term: (observation: Observation, k: number) => number): number =>
    observations.reduce((total, observation, k) => total + observation.weight * term(observation, k), 0);
  const [seconds, firsts] = [sum(({ isSecond }) => Number(isSecond)), sum(({ isSecond }) => Number(!isSecond))];
  const targets = observations.map(({ isSecond }) => (isSecond ? (seconds + 1) / (seconds + 2) : 1 / (firsts + 2)));
  const prior = Math.log((seconds + 1) / (firsts + 1));
  const mean = sum(({ score }) => score) / (seconds + firsts);
  const deviation = Math.sqrt(sum(({ score }) => (score - mean) ** 2) / (seconds + firsts));
  if (!(deviation > 1e-12 * Math.abs(mean))) return { slope: 0, offset: prior };

  const xs = observations.map(({ score }) => (score - mean) / deviation);
  const lossAt = (a: number, b: number): number =>
    sum((_, k) => softplus(a * xs[k] + b) - targets[k] * (a * xs[k] + b));
  let [a, b] = [0, prior];
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    const ps = xs.map((x) => sigmoid(a * x + b));
    const [gb, ga] = [0, 1].map((power) => sum((_, k) => (ps[k] - targets[k]) * xs[k] ** power));
    const [hbb, hab, haa] = [0, 1, 2].map((power) => sum((_, k) => ps[k] * (1 - ps[k]) * xs[k] ** power));
    const determinant = haa * hbb - hab * hab;
    const [da, db] = [(hab * gb - hbb * ga) / determinant, (hab * ga - haa * gb) / determinant];
    const [loss, decrease] = [lossAt(a, b), -(ga * da + gb * db)];
    if (!(decrease > 1e-14 * loss)) break;
    let length = 1;
    while (length > 1e-10 && !(lossAt(a + length * da, b + length * db) <= loss - 1e-4 * length * decrease))
      length /= 2;
    [a, b] = [a + length * da, b + length * db];
  }
  return { slope: a / deviation, offset: b - (a * mean) / deviation };
}

/** A sigmoid for each pair of the `known` classes, from held-out scores for each pair of all `classes`. */
export function fitPairSigmoids(
  pairScores: Float64Array,
  truth: Truth,
  classes: readonly Label[],
  known: readonly Label[],
): Sigmoid[] {
  const pairs = classPairs(classes.length);
  const rowsOf = classes.map((): number[] => []);
  truth.targets.forEach((target, row) => rowsOf[target].push(row));
  return pairs.flatMap(([first, second], column) => {
    if (!known.includes(classes[first]) || !known.includes(classes[second])) return [];
    const observations = [...rowsOf[first], ...rowsOf[second]]
      .sort((a, b) => a - b)
      .map((row) => ({
        score: pairScores[row * pairs.length + column],
        isSecond: truth.targets[row] === second,
        weight: truth.weights[row],
      }));
    return [fitSigmoid(observations.filter(({ score }) => !Number.isNaN(score)))];
  });
}

/**
 * Class probabilities from a score for each pair. With r_ij = P(i | i or j), it minimizes Σ (r_ji p_i − r_ij p_j)²
 * subject to Σ p = 1 (Wu, Lin and Weng 2004, second method): p is proportional to (Q + 11ᵀ)⁻¹ 1.
 */
export function coupledProbabilities(sigmoids: readonly Sigmoid[], scores: readonly number[], count: number): number[] {
  const seconds = sigmoids.map(({ slope, offset }, k) => sigmoid(slope * scores[k] + offset));
  if (count === 2) return [1 - seconds[0], seconds[0]];
  // The last column is the right side.
  const system = Array.from({ length: count }, () => new Float64Array(count + 1).fill(1));
  classPairs(count).forEach(([i, j], k) => {
    const second = Math.min(1 - LEAST_PROBABILITY, Math.max(LEAST_PROBABILITY, seconds[k]));
    system[i][i] += second ** 2;
    system[j][j] += (1 - second) ** 2;
    system[i][j] = system[j][i] = 1 - second * (1 - second);
  });
  // The matrix is positive definite, so elimination needs no pivoting.
  system.forEach((pivot, i) => {
    for (const row of system) {
      const factor = row === pivot ? 0 : row[i] / pivot[i];
      for (let j = i; j <= count; j++) row[j] -= factor * pivot[j];
    }
  });
  const solution = system.map((row, i) => Math.max(0, row[count] / row[i]));
  const total = solution.reduce((sum, value) => sum + value);
  return solution.map((value) => value / total);
}
