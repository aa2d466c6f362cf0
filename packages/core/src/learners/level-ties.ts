/**
 * Makes class scores equal where they differ by at most `slackAt(score)`, so that the first class wins a tie whatever the
 * rounding was. In place.
 */
export function levelTies(scores: number[], slackAt: (score: number) => number): number[] {
  if (!scores.every(Number.isFinite)) return scores;
  const order = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
  for (let k = 1; k < order.length; k++) {
    const higher = scores[order[k - 1]];
    if (higher - scores[order[k]] <= slackAt(higher)) scores[order[k]] = higher;
  }
  return scores;
}
