/** 1 / (1 + e⁻ˣ) */
export function sigmoid(score: number): number {
  return 1 / (1 + Math.exp(-score));
}

/** log(1 + eˣ), without overflow. */
export function softplus(score: number): number {
  return Math.max(score, 0) + Math.log1p(Math.exp(-Math.abs(score)));
}

/** The probabilities of two classes from the log odds of the second. A score too small to move ½ still decides. */
export function binaryProbabilities(score: number): number[] {
  const visible = Math.sign(score) * Math.max(Math.abs(score), 4 * Number.EPSILON);
  return [sigmoid(-visible), sigmoid(visible)];
}

/** The probability of each class from its score, without overflow. */
export function softmax(scores: readonly number[]): number[] {
  const largest = Math.max(...scores);
  const powers = scores.map((score) => Math.exp(score - largest));
  const total = powers.reduce((sum, power) => sum + power, 0);
  return powers.map((power) => power / total);
}

/** The position of the largest score, with ties going to the first. */
export function indexOfLargest(scores: ArrayLike<number>): number {
  let best = 0;
  for (let k = 1; k < scores.length; k++) if (scores[k] > scores[best]) best = k;
  return best;
}

/** (0, 1), (0, 2), …, (1, 2), …: the order of one-vs-one machines and of their scores. */
export function classPairs(classCount: number): [number, number][] {
  const pairs: [number, number][] = [];
  for (let first = 0; first < classCount; first++)
    for (let second = first + 1; second < classCount; second++) pairs.push([first, second]);
  return pairs;
}

/** Makes the function that counts each class's votes. A pair votes for its second class if its score is positive. */
export function voteCounter(classCount: number): (pairScores: ArrayLike<number>) => number[] {
  const pairs = classPairs(classCount);
  return (pairScores) => {
    const votes = new Array<number>(classCount).fill(0);
    for (let k = 0; k < pairs.length; k++) votes[pairs[k][pairScores[k] > 0 ? 1 : 0]]++;
    return votes;
  };
}
