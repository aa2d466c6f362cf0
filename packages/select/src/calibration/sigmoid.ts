import { classPairs, sigmoid, softplus } from '@pathwise/core/authoring';
import { pairScore, type Sigmoid } from '@pathwise/predict/internal';
import type { Truth } from '../scoring/truth.js';

export interface Observation {
  readonly score: number;
  readonly isSecond: boolean;
  readonly weight: number;
}

/** An observation as Newton's method sees it: the log-odds are a · x + b + shift. */
interface Point {
  readonly x: number;
  readonly shift: number;
  readonly target: number;
  readonly weight: number;
}

const MOST_NEWTON_STEPS = 200;
/** With fewer held-out rows of a class, a fold that lacks one of them shifts its scores more than they can tell. */
const FEWEST_FOR_OFFSET = 10;
/** The least log-odds for a typical score, where the model's own boundary stands. */
const LEAST_SLOPE = 0.5;

const sumOver = <Item extends { weight: number }>(items: readonly Item[], term: (item: Item) => number): number =>
  items.reduce((total, item) => total + item.weight * term(item), 0);

/** Platt's (1999) smoothed targets, and the log-odds of the second class before any score is seen. */
function smoothed(observations: readonly Observation[]): { targetOf(own: Observation): number; prior: number } {
  const seconds = sumOver(observations, ({ isSecond }) => Number(isSecond));
  const firsts = sumOver(observations, ({ isSecond }) => Number(!isSecond));
  return {
    targetOf: ({ isSecond }) => (isSecond ? (seconds + 1) / (seconds + 2) : 1 / (firsts + 2)),
    prior: Math.log((seconds + 1) / (firsts + 1)),
  };
}

/** Maximum likelihood by Newton's method with backtracking. With no `start`, b stays 0. */
function maximizeLikelihood(points: readonly Point[], start?: number): [a: number, b: number] {
  const lossAt = (a: number, b: number): number =>
    sumOver(points, ({ x, shift, target }) => softplus(a * x + b + shift) - target * (a * x + b + shift));
  let [a, b] = [0, start ?? 0];
  let loss = lossAt(a, b);
  for (let step = 0; step < MOST_NEWTON_STEPS; step++) {
    let [ga, gb, haa, hab, hbb] = [0, 0, 0, 0, 0];
    for (const { x, shift, target, weight } of points) {
      const p = sigmoid(a * x + b + shift);
      const [error, curvature] = [weight * (p - target), weight * p * (1 - p)];
      ga += error * x;
      gb += error;
      haa += curvature * x * x;
      hab += curvature * x;
      hbb += curvature;
    }
    const determinant = haa * hbb - hab * hab;
    const da = start === undefined ? -ga / haa : (hab * gb - hbb * ga) / determinant;
    const db = start === undefined ? 0 : (hab * ga - haa * gb) / determinant;
    const decrease = -(ga * da + gb * db);
    if (!(decrease > 0)) break;
    // So near the optimum the whole step is safe, and the loss could not show its gain.
    if (decrease < 1e-12 * loss) return [a + da, b + db];
    const before = loss;
    let length = 2;
    do loss = lossAt(a + (length /= 2) * da, b + length * db);
    while (length > 1e-10 && !(loss <= before - 1e-4 * length * decrease));
    [a, b] = [a + length * da, b + length * db];
  }
  return [a, b];
}

/** Platt's sigmoid. Scores that point the wrong way say nothing, so it never falls. */
export function fitSigmoid(observations: readonly Observation[]): Sigmoid {
  const { targetOf, prior } = smoothed(observations);
  const total = sumOver(observations, () => 1);
  const mean = sumOver(observations, ({ score }) => score) / total;
  const deviation = Math.sqrt(sumOver(observations, ({ score }) => (score - mean) ** 2) / total);
  if (!(deviation > 1e-7 * Math.abs(mean) && deviation > 1e-12)) return { slope: 0, offset: prior };
  const points = observations.map((own) => ({
    x: (own.score - mean) / deviation,
    shift: 0,
    target: targetOf(own),
    weight: own.weight,
  }));
  const [a, b] = maximizeLikelihood(points, prior);
  return a > 0 ? { slope: a / deviation, offset: b - (a * mean) / deviation } : { slope: 0, offset: prior };
}

/** One slope for several pairs, each of whose log-odds at a score of 0 is given. */
function sharedSlope(pairs: readonly { observations: readonly Observation[]; offset: number }[]): number {
  const all = pairs.flatMap(({ observations }) => observations);
  const size = Math.sqrt(sumOver(all, ({ score }) => score ** 2) / sumOver(all, () => 1));
  if (!(size > 1e-12)) return 1;
  const points = pairs.flatMap(({ observations, offset: shift }) => {
    const { targetOf } = smoothed(observations);
    return observations.map((own) => ({ x: own.score / size, shift, target: targetOf(own), weight: own.weight }));
  });
  return Math.max(LEAST_SLOPE, maximizeLikelihood(points)[0]) / size;
}

/**
 * A sigmoid for each pair of `count` classes, from held-out scores that are NaN where a fold lacked a class. A pair with
 * few rows keeps the model's own boundary, at which `oddsOf` gives the log-odds.
 */
export function fitPairSigmoids(
  pairScores: readonly (readonly number[])[],
  { targets, weights }: Truth,
  count: number,
  oddsOf: (first: number, second: number) => number,
): Sigmoid[] {
  const rowsOf = Array.from({ length: count }, (): number[] => []);
  targets.forEach((target, row) => rowsOf[target]?.push(row));
  const pairs = classPairs(count).map(([first, second], column) => {
    const [firsts, seconds] = [first, second].map((k) =>
      rowsOf[k]
        .map((row) => ({
          score: pairScore(pairScores[row], count, column, first, second),
          isSecond: k === second,
          weight: weights[row],
        }))
        .filter(({ score }) => !Number.isNaN(score)),
    );
    const isScant = Math.min(firsts.length, seconds.length) < FEWEST_FOR_OFFSET;
    return { observations: [...firsts, ...seconds], isScant, offset: oddsOf(first, second) };
  });
  const slope = sharedSlope(pairs.filter(({ isScant }) => isScant));
  return pairs.map(({ observations, isScant, offset }) => (isScant ? { slope, offset } : fitSigmoid(observations)));
}
