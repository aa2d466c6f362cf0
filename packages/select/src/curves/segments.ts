import type { ScoreSegment } from '@pathwise/core';
import { type Range, reachOf } from './curve.js';

/** A change between segments of more than this share of the largest score is a jump, and not rounding. */
const LEAST_JUMP = 1e-7;

function scoresAt({ from, scores, slopes }: ScoreSegment, value: number): Float64Array {
  return scores.map((score, i) => score + (value - from) * slopes[i]);
}

function within(segment: ScoreSegment, from: number, to: number): ScoreSegment {
  return { from, to, scores: from === segment.from ? segment.scores : scoresAt(segment, from), slopes: segment.slopes };
}

function jumpsBetween({ from, to, scores, slopes }: ScoreSegment, next: Float64Array): boolean {
  let [change, largest] = [0, 0];
  for (let i = 0; i < scores.length; i++) {
    const [size, step] = [Math.abs(next[i]), Math.abs(scores[i] + (to - from) * slopes[i] - next[i])];
    if (step > change) change = step;
    if (size > largest) largest = size;
  }
  return change > LEAST_JUMP * largest;
}

/**
 * The segments within the range. Where the scores jump, a model takes the middle of its intercept's interval, so a very
 * short segment with the mean of both sides is put in there, and the value is added to `jumps`.
 */
export function* walkSegments(
  segments: Iterable<ScoreSegment>,
  [first, last]: Range,
  jumps: number[],
): Generator<ScoreSegment> {
  let previous: ScoreSegment | undefined;
  for (const whole of segments) {
    if (whole.to <= first || whole.from >= last || !(whole.from < whole.to)) continue;
    let segment = within(whole, Math.max(first, whole.from), Math.min(last, whole.to));
    if (previous && jumpsBetween(previous, segment.scores)) {
      const { from: at, scores } = segment;
      const from = Math.max(at - reachOf(at), (previous.from + at) / 2);
      const to = Math.min(at + reachOf(at), (at + segment.to) / 2);
      const means = scoresAt(previous, at).map((score, i) => (score + scores[i]) / 2);
      jumps.push(at);
      yield within(previous, previous.from, from);
      yield { from, to, scores: means, slopes: new Float64Array(means.length) };
      segment = within(segment, to, segment.to);
    } else if (previous) yield previous;
    previous = segment;
  }
  if (previous) yield previous;
}

/** With two classes in two columns, the decision function is half their difference. */
export function* asOneScore(segments: Iterable<ScoreSegment>, rowCount: number): Generator<ScoreSegment> {
  const merge = (both: Float64Array): Float64Array =>
    new Float64Array(rowCount).map((_, row) => (both[2 * row + 1] - both[2 * row]) / 2);
  for (const segment of segments) {
    if (segment.scores.length === rowCount) yield segment;
    else yield { ...segment, scores: merge(segment.scores), slopes: merge(segment.slopes) };
  }
}
