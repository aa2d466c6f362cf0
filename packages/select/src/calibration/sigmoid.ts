import type { Label } from '@pathwise/core';
import { classPairs, sigmoid } from '@pathwise/core/authoring';
import type { Sigmoid } from '@pathwise/predict/internal';
import type { Truth } from '../scoring/truth.js';

export interface Observation {
  readonly score: number;
  readonly isSecond: boolean;
  readonly weight: number;
}

const MOST_NEWTON_STEPS = 200;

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
