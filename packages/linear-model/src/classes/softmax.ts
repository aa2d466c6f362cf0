import { withArena } from '@pathwise/linalg';
import type { Loss } from '../problem/loss.js';

/** x log x. Arguments that only rounding has made negative count as zero. */
export const entropy = (x: number): number => (x > 0 ? x * Math.log(x) : x > -1e-14 ? 0 : Infinity);

/**
 * Writes exp(score − the row's largest). For each row it returns the position of the largest, and the sum for the other
 * classes, which keeps its digits where the probability of the first rounds to 1.
 */
function writeOdds(
  scores: Float64Array,
  count: number,
  odds: Float64Array,
): { tops: Int32Array; others: Float64Array } {
  const [tops, largest, others] = [new Int32Array(count), scores.slice(0, count), new Float64Array(count)];
  for (let start = count; start < scores.length; start += count)
    for (let i = 0; i < count; i++) {
      if (!(scores[start + i] > largest[i])) continue;
      largest[i] = scores[start + i];
      tops[i] = start;
    }
  for (let i = 0; i < count; i++) tops[i] += i;
  withArena(8 * scores.length, (arena) => {
    const powers = arena.uninitializedFloats(scores.length);
    for (let start = 0; start < scores.length; start += count)
      for (let i = 0; i < count; i++) powers[start + i] = scores[start + i] - largest[i];
    arena.loops.exponentiate(1, powers, powers.length);
    odds.set(powers);
    for (let i = 0; i < count; i++) powers[tops[i]] = 0;
    for (let start = 0; start < scores.length; start += count)
      for (let i = 0; i < count; i++) others[i] += powers[start + i];
  });
  return { tops, others };
}

function createSoftmax(outputs: number): Loss {
  return {
    outputs,
    canRecede: true,
    normalize(scores) {
      const [count, logs] = [scores.length / outputs, new Float64Array(scores.length)];
      const { tops, others } = writeOdds(scores, count, logs);
      const excesses = others.map(Math.log1p);
      for (let start = 0; start < scores.length; start += count)
        for (let i = 0; i < count; i++) logs[start + i] = scores[start + i] - scores[tops[i]] - excesses[i];
      return logs;
    },
    value: (isOwn, logProbability) => -isOwn * logProbability,
    differentiate(targets, scores, slopes, probabilities) {
      const count = scores.length / outputs;
      const { tops, others } = writeOdds(scores, count, probabilities);
      const likeliest = new Float64Array(count);
      for (let i = 0; i < count; i++) likeliest[i] = 1 / (1 + others[i]);
      for (let start = 0; start < scores.length; start += count)
        for (let i = 0, at = start; i < count; i++, at++)
          slopes[at] = (probabilities[at] *= likeliest[i]) - targets[at];
      for (let i = 0; i < count; i++) if (targets[tops[i]] > 0) slopes[tops[i]] = -others[i] * likeliest[i];
    },
    conjugate: (isOwn, slope) => entropy(isOwn + slope),
    slopeSize: () => 1 / outputs,
    link: Math.log,
  };
}

const known = new Map<number, Loss>();

/** The multinomial loss of so many classes. Its curvatures are the probabilities p, which stand for diag(p) − p pᵀ. */
export function softmaxLoss(classCount: number): Loss {
  if (!known.has(classCount)) known.set(classCount, createSoftmax(classCount));
  return known.get(classCount) as Loss;
}
